/* What the user hears and sees of a press. */
#include "kernels/dgus2/touch/handlers.h"
#include "kernels/t5l_chip/peripherals.h"

static void play_segment(Device *device, int number)
{
    int slot = dgus(device)->config.sound_library;
    Library library = t5l_library(device, slot, true);
    if (library_has_sound(&library, (size_t)number))
        t5l_play_sound(device, slot, number, 0);
    else
        report_as_note(device, D_MISSING_SOUND, "library %d has no sound %d, so the press is silent", slot,
                       number);
}

void play_touch_sound(Device *device, int sound)
{
    const DgusConfig *config = &dgus(device)->config;
    if (!(config->system & DGUS_TOUCH_SOUND))
        return;
    if (!(config->system & DGUS_MUSIC))
        sound_beep(device, config->beep_ms * MILLISECOND);
    else if (sound)
        play_segment(device, sound);
}

void draw_page_part(Device *device, const Canvas *canvas, int page, Rect box, Point at)
{
    if (page == DGUS_NONE || !rects_overlap(rect_at(at, rect_size(box)), canvas->clip))
        return;
    const Surface *picture = dgus_page_picture(device, page);
    if (picture)
        canvas_copy(canvas, at, picture, box);
}
