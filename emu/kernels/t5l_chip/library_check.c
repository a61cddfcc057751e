/* The faults inside a library, reported as the card is loaded. */
#include "kernels/t5l_chip/chip.h"
#include "render/image.h"

#include <stdio.h>

/* A fault that often runs through a whole library, and is reported once. */
typedef struct Tally {
    size_t count, first;
    Size first_size;
} Tally;

static void add_to_tally(Tally *tally, size_t number, Size size)
{
    if (!tally->count)
        *tally = (Tally){.first = number, .first_size = size};
    tally->count++;
}

static Size stored_screen(const Device *device)
{
    return size_turned(t5l_stored_panel(device), (int)(t5l_stored_config(device).system & T5L_TURNS));
}

static void tally_page_size(const Device *device, Tally *misfits, Tally *near_fits, size_t number, Size size)
{
    if (size.width && !size_equal(size, t5l_stored_panel(device)) && !size_equal(size, stored_screen(device)))
        add_to_tally(t5l_page_nearly_fits(size, stored_screen(device)) ? near_fits : misfits, number, size);
}

static void report_lost(Device *device, Tally lost)
{
    if (lost.count)
        report(device, D_DAMAGED_LIBRARY,
               "its index puts %zu picture%s past the end of the file, beginning with picture %zu; copy it "
               "again",
               lost.count, plural(lost.count), lost.first);
}

static void report_misfits(Device *device, Tally misfits)
{
    if (!misfits.count)
        return;
    Buffer what = {0};
    buffer_printf(&what, "picture %zu", misfits.first);
    if (misfits.count > 1)
        buffer_printf(&what, ", the first of %zu that do not fit,", misfits.count);
    t5l_check_page_size(device, misfits.first_size, stored_screen(device), buffer_text(&what));
    buffer_free(&what);
}

static void check_pictures(Device *device, const Library *library, int number, size_t length)
{
    Buffer file = {0};
    Error error;
    LibraryPicture picture;
    Tally lost = {0}, misfits = {0}, near_fits = {0};
    for (size_t i = 0; i < library->pictures; i++) {
        if (!library_picture(library, i, &picture))
            continue;
        char what[32];
        snprintf(what, sizeof what, "picture %zu", i);
        if (picture.address + picture.size > library->start + length) {
            add_to_tally(&lost, i, (Size){0});
        } else if (!library_read_picture(library, picture, &file, &error)) {
            report(device, D_DAMAGED_PICTURE, "%s is damaged: %s; make the library again", what,
                   error.message);
        } else if (t5l_check_picture(device, library, (Bytes){file.data, file.size}, what) &&
                   number == t5l_page_library(device) && !device_is(device, DGUS2)) {
            tally_page_size(device, &misfits, &near_fits, i, image_size(file.data, file.size));
        }
    }
    report_lost(device, lost);
    report_misfits(device, misfits);
    report_misfits(device, near_fits);
    buffer_free(&file);
}

static void check_sounds(Device *device, const Library *library, size_t length)
{
    Error error;
    Clip clip;
    for (size_t i = 0; i < library->sounds; i++) {
        if (!library_has_sound(library, i))
            continue;
        if (!library_sound(library, i, &clip, &error))
            report(device, D_DAMAGED_SOUND, "sound %zu cannot be played: %s", i, error.message);
        else if (clip.is_cut_short ||
                 clip.address + clip.frames * clip.channels * clip.sample_bytes > library->start + length)
            report(device, D_DAMAGED_SOUND, "sound %zu is cut short; copy it again", i);
    }
}

static void check_library(Device *device, const Library *library, int number, size_t length)
{
    Error error;
    if ((library->kind == LIBRARY_ICL || library->kind == LIBRARY_WAE) &&
        !library_check_header(library, length, &error))
        report(device, D_DAMAGED_LIBRARY, "%s; copy it again, or make it again with `vlcm card pack`",
               error.message);
    check_pictures(device, library, number, length);
    check_sounds(device, library, length);
}

static void check_format(Device *device, const CardFile *file)
{
    static const struct {
        unsigned models;
        const char *pattern, *wanted;
    } others[] = {{AIOT, "*.ICL", "pictures as .ICM"},
                  {AIOT, "*.WAE", "sounds as .WAM"},
                  {TA | ENDER3V3SE, "*.ICM", "pictures as .ICL"}};
    const char *wanted = NULL;
    for (size_t i = 0; i < COUNT(others); i++)
        if (device_is(device, others[i].models) && card_file_matches(file, others[i].pattern))
            wanted = others[i].wanted;
    if (device_is(device, AIOT) && file->number == T5L_TOUCH_SLOT && card_file_matches(file, "*.BIN"))
        wanted = "its buttons in 13*.UIF";
    if (wanted && !file->is_folder)
        report(device, D_OTHER_FORMAT,
               "vlcm loads it, but the manual's module wants %s, so a real one may pass it over", wanted);
}

void t5l_check_contents(Device *device, const CardFile *file, const Library *library, size_t length)
{
    check_format(device, file);
    if (library->kind == LIBRARY_WAV)
        report(device, D_EMULATOR_ONLY, "a plain WAV file plays here, but a real module wants a .WAM");
    if (library->kind != LIBRARY_NONE)
        check_library(device, library, file->number, length);
    else if (card_file_matches(file, "*.ICL *.WAE *.WAV"))
        report(device, D_DAMAGED_LIBRARY,
               "it does not begin as such a file does; copy it again, or make one with `vlcm card pack`");
    else if (card_file_matches(file, "*.ICM *.WAM *.GTF"))
        report(device, D_UNKNOWN_LAYOUT,
               "its layout is not public, so it is stored but not used; put the %s in a folder numbered %d "
               "in its place",
               card_file_matches(file, "*.WAM") ? "sounds, as 0.wav and so on,"
                                                : "pictures, as 0.jpg and so on,",
               file->number);
}
