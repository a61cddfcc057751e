/* `vlcm card unpack`: a library to images or sounds, a table to text, and a flash file to a card. */
#include "app/cli/card/card.h"

#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/outputs.h"
#include "base/os/text.h"
#include "render/image.h"
#include "storage/card_search.h"
#include "storage/clones.h"
#include "storage/tables.h"
#include "storage/text_forms/convert.h"
#include "storage/unpacking.h"

#include <stdlib.h>
#include <string.h>

typedef struct Export {
    OutputFolder folder;
    bool failed;
    Error *error;
} Export;

static bool add_file(OutputFolder *folder, const char *name, const uint8_t *data, size_t size, Error *error)
{
    progress_show("unpacking", folder->names.count + 1, 0);
    return output_folder_add(folder, name, data, size, error);
}

static bool finish(OutputFolder *folder, bool is_whole, Error *error)
{
    progress_end();
    size_t count = folder->names.count;
    bool written = output_folder_end(folder, is_whole, error);
    if (written)
        tell("wrote %zu file%s in %s", count, plural(count), folder->path);
    Card all = {0};
    if (written && card_open_folder(&all, folder->path, NULL) && all.files.count > count)
        tell("warning: %s still holds %zu other file%s, which may be packed or loaded with these",
             folder->path, all.files.count - count, plural(all.files.count - count));
    card_close(&all);
    return written;
}

static void export_file(void *context, const vlcm_stored *stored)
{
    Export *export = context;
    if (stored->name && !stored->from_factory && !export->failed)
        export->failed = !add_file(&export->folder, stored->name, stored->data, stored->size, export->error);
}

static bool unpack_flash(Options *options, const char *source, const char *output, Error *error)
{
    Export export = {.error = error};
    vlcm_device *device = card_load(options, source, error);
    bool begun = device && output_folder_begin(&export.folder, output, options->force, error);
    if (begun)
        vlcm_visit_flash(device, export_file, &export);
    vlcm_destroy(device);
    return begun && finish(&export.folder, !export.failed, error);
}

static bool export_image(void *folder, size_t number, const uint8_t *file, size_t size, Error *error)
{
    ImageFormat format = image_format(file, size);
    char name[32];
    snprintf(name, sizeof name, "%zu.%s", number,
             size >= 4 && memcmp(file, "RIFF", 4) == 0 ? "wav"
             : format == IMAGE_BMP                     ? "bmp"
             : format == IMAGE_PNG                     ? "png"
                                                       : "jpg");
    return add_file(folder, name, file, size, error);
}

static bool has_dgus_record(const Buffer *file)
{
    for (size_t at = 0; at + TOUCH_RECORD_BYTES < file->size; at += TOUCH_RECORD_BYTES)
        if (is_dgus_record(file->data + at))
            return true;
    return false;
}

static bool unpack_text(const Options *options, const char *source, const Buffer *file, const char *output,
                        Error *error)
{
    const char *name = path_name(source);
    const TextForm *form = options->format ? text_form_named(options->format)
                                           : text_form_of_file(same_ignoring_case(path_extension(name), "bin")
                                                                   ? (int)strtol(name, NULL, 10)
                                                                   : NO_NUMBER,
                                                               file->data, file->size);
    if (same_ignoring_case(path_extension(name), "txt") && !form)
        return FAIL(error, "it is text already");
    if (!form)
        return FAIL(error,
                    "it is no library, configuration file or flash file. If it is a table, give --format "
                    "touch, keys, icons, loops or strings");
    Buffer text = {0};
    size_t patched = 0;
    bool written = output_is_free(output, options->force, error) &&
                   file_to_text(form, file->data, file->size, &text, &patched, error) &&
                   file_replace(output, text.data, text.size, error);
    if (written)
        tell("wrote %s as %s%s", output, form->name,
             patched ? "; bytes that fit no field stand at its end, in hex" : "");
    if (written && strcmp(form->name, "touch") == 0 && has_dgus_record(file))
        tell("warning: %s has extended records, so it is for a DGUS kernel and its lines mean nothing here",
             source);
    buffer_free(&text);
    return written;
}

static bool unpack_file(const Options *options, const char *source, const char *output, Error *error)
{
    Buffer file = {0};
    LibraryFormat format;
    OutputFolder folder;
    bool done = file_read(source, 512 * MIB, &file, error);
    if (done && library_format_of(file.data, file.size, &format))
        done = output_folder_begin(&folder, output, options->force, error) &&
               finish(&folder, unpack_library(format, file.data, file.size, export_image, &folder, error),
                      error);
    else if (done)
        done = unpack_text(options, source, &file, output, error);
    buffer_free(&file);
    return done;
}

static bool is_database(const char *path)
{
    char magic[sizeof "SQLite format 3"] = {0};
    return file_read_start(path, magic, sizeof magic) == sizeof magic &&
           memcmp(magic, "SQLite format 3", sizeof magic) == 0;
}

int card_unpack(Options *options, const char *source, const char *output)
{
    Error error;
    if (clone_maker_of_file(&(CardFile){.name = (char *)path_name(source)}) &&
        !check_not_foreign_file(source, &error))
        return refuse("%s", error.message);
    bool done = is_database(source) ? unpack_flash(options, source, output, &error)
                                    : unpack_file(options, source, output, &error);
    return done ? STATUS_OK : refuse("cannot unpack %s: %s", source, error.message);
}
