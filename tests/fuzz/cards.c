/* The files of a card: each is loaded, and then used by every command of its kernel. */
#include "base/file.h"
#include "fuzz.h"
#include "render/bmp.h"
#include "storage/classic_formats.h"
#include "storage/unpacking.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct Place {
    const char *model, *name;
} Place;

static void load_and_use(Place place, const uint8_t *data, size_t size)
{
    char *path = path_join("fuzzed", place.name),
         *uses = xformat("%s.bin", strcmp(place.name, "40.ICO") == 0 ? "classic-icons" : place.model);
    Buffer stream = {0};
    if (!file_replace(path, data, size, NULL) || !file_read(uses, MIB, &stream, NULL))
        abort();
    vlcm_device *device = fuzz_device(place.model, "fuzzed", false);
    unlink(path);
    fuzz_drive(device, stream.data, stream.size);
    fuzz_finish(device);
    buffer_free(&stream);
    free(uses);
    free(path);
}

static bool ignore_image(void *context, size_t number, const uint8_t *file, size_t size, Error *error)
{
    (void)context, (void)number, (void)file, (void)size, (void)error;
    return true;
}

void fuzz_libraries(unsigned choice, const uint8_t *data, size_t size)
{
    static const Place places[] = {{"aiot", "32.ICL"},
                                   {"aiot", "40.WAE"},
                                   {"t5uic1", "2.ICO"},
                                   {"k600plus", "40.ICO"},
                                   {"k600plus", "1.WAV"}};
    const size_t directory_sizes[COUNT(places)] = {[2] = 4096, [3] = CLASSIC_DIRECTORY_BYTES};
    /* A directory is mostly zeros, so the input gives only its first entries. */
    size_t entries = min_size(size, 32), padding = directory_sizes[choice % COUNT(places)];
    Buffer file = {0};
    buffer_append(&file, data, entries);
    buffer_pad_to(&file, padding);
    buffer_append(&file, data + entries, size - entries);
    LibraryFormat format;
    if (library_format_of(file.data, file.size, &format))
        unpack_library(format, file.data, file.size, ignore_image, NULL, NULL);
    load_and_use(places[choice % COUNT(places)], file.data, file.size);
    buffer_free(&file);
}

void fuzz_fonts(unsigned choice, const uint8_t *data, size_t size)
{
    static const Place places[] = {{"t5uic1", "0T5UIC1.HZK"},
                                   {"k600plus", "0.HZK"},
                                   {"k600plus", "33.DZK"},
                                   {"aiot", "0.HZK"},
                                   {"aiot", "3.HZK"}};
    load_and_use(places[choice % COUNT(places)], data, size);
}

void fuzz_bmp(unsigned choice, const uint8_t *data, size_t size)
{
    (void)choice;
    surface_release(bmp_decode(data, size, NULL));
}

void fuzz_cfg(unsigned choice, const uint8_t *data, size_t size)
{
    static const Place places[] = {{"t5uic1", "T5UIC1.CFG"}, {"aiot", "T5LCFG.CFG"}, {"ta", "T5LCFG.CFG"}};
    load_and_use(places[choice % COUNT(places)], data, size);
}

void fuzz_config_txt(unsigned choice, const uint8_t *data, size_t size)
{
    (void)choice;
    load_and_use((Place){"k600plus", "CONFIG.TXT"}, data, size);
}

void fuzz_tables(unsigned choice, const uint8_t *data, size_t size)
{
    static const Place places[] = {{"k600plus", "26.BIN"}, {"k600plus", "27.BIN"}, {"k600plus", "28.BIN"},
                                   {"k600plus", "29.BIN"}, {"k600plus", "30.BIN"}, {"aiot", "13.BIN"}};
    load_and_use(places[choice % COUNT(places)], data, size);
}
