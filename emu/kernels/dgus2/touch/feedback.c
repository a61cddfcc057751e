/* What the user hears and sees of a press. */
#include "kernels/dgus2/touch/handlers.h"

static void play_segment(Device *device, int number)
{
    int slot = dgus(device)->config.sound_library;
    Library library = t5l_library(device, slot, true);
    Clip clip;
    Error error;
    if (!library_has_sound(&library, (size_t)number))
        report_as_note(device, D_MISSING_SOUND, "library %d has no sound %d, so the press is silent", slot,
                       number);
    else if (!library_sound(&library, (size_t)number, &clip, &error))
        report(device, D_DAMAGED_SOUND, "sound %d of library %d cannot be played: %s", number, slot,
               error.message);
    else
        sound_play(device, &clip, 0);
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
