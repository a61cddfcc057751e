/* `vlcm card unpack`: a library to images or sounds, a table to text, and a flash file to a card. */
#include "app/cli/card/card.h"

#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/outputs.h"
#include "base/os/text.h"
#include "render/image.h"
#include "storage/card_search.h"
#include "storage/clones.h"
#include "storage/dgus/files.h"
#include "storage/dgus/generation.h"
#include "storage/text_forms/card_texts.h"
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

void warn_of_other_files(const char *folder, size_t written)
{
    Card all = {0};
    if (card_open_folder(&all, folder, NULL) && all.files.count > written)
        tell("warning: %s still holds %zu other file%s, which may be packed or loaded with these", folder,
             all.files.count - written, plural(all.files.count - written));
    card_close(&all);
}

static bool finish(OutputFolder *folder, bool is_whole, Error *error)
{
    progress_end();
    size_t count = folder->names.count;
    bool written = output_folder_end(folder, is_whole, error);
    if (written) {
        tell("wrote %zu file%s in %s", count, plural(count), folder->path);
        warn_of_other_files(folder->path, count);
    }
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

bool is_for_dgus(const Options *options, const char *path)
{
    vlcm_model_info model;
    if (options->setup.model)
        return vlcm_model_named(options->setup.model, &model, NULL) && strcmp(model.name, "dgus2") == 0;
    char *folder = path_folder(path);
    Card card;
    bool found = card_open_folder(&card, folder, NULL) &&
                 (dgus_display_file(&card) || dgus_find_text(&card, &dgus_card_texts[DGUS_DISPLAY_TEXT]));
    card_close(&card);
    free(folder);
    return found;
}

const TextForm *dgus_form_at(const Options *options, const char *path)
{
    const TextForm *form = dgus_form_of_name(path_name(path));
    return form && is_for_dgus(options, path) ? form : NULL;
}

static const TextForm *form_of(const Options *options, const char *source, const Buffer *file)
{
    if (options->format)
        return text_form_named(options->format);
    const char *name = path_name(source);
    int number = same_ignoring_case(path_extension(name), "bin") ? (int)strtol(name, NULL, 10) : NO_NUMBER;
    const TextForm *plain = text_form_of_file(number, file->data, file->size);
    const TextForm *dgus = dgus_form_at(options, source);
    if (dgus == &dgus_config_form) /* the CFG files of other kernels stay theirs */
        return plain == text_form_named("ta-cfg") ? dgus : plain;
    return dgus && dgus != &dgus_display_form ? dgus : plain;
}

static bool fail_for_display_file(const Buffer *file, Error *error)
{
    if (dgus_generation_of_file(file->data, file->size) == DGUS_II_FIXED_SIZE)
        return FAIL(
            error,
            "it is a 14 file without an index, for DGUS I or in the fixed-size form of DGUS II, and has "
            "no text form");
    return FAIL(error, "it does not begin as a 14 file of DGUS II does, so it may be scrambled or damaged");
}

static void print_complaint(void *source, DgusTrouble trouble, int number, const char *message)
{
    (void)number;
    if (trouble == DGUS_DAMAGED)
        tell("warning: %s: %s", (const char *)source, message);
}

static void warn_of_damage(const TextForm *form, const char *source, const Buffer *file)
{
    DgusFile records = {0};
    if (form == &dgus_display_form)
        dgus_read_displays(file->data, file->size, &records, print_complaint, (void *)source);
    else if (form == &dgus_touch_form)
        dgus_read_touches(file->data, file->size, &records, print_complaint, (void *)source);
    else if (strcmp(form->name, "touch") == 0 && dgus_has_extended_record(file->data, file->size))
        tell("warning: %s has extended records, so it is for a DGUS kernel and its lines mean nothing here; "
             "give "
             "--format dgus2-touch",
             source);
    dgus_file_free(&records);
}

static bool unpack_text(const Options *options, const char *source, const Buffer *file, const char *output,
                        Error *error)
{
    const char *name = path_name(source);
    const TextForm *form = form_of(options, source, file);
    if (!form && !options->format && dgus_form_at(options, source) == &dgus_display_form)
        return fail_for_display_file(file, error);
    if (same_ignoring_case(path_extension(name), "txt") && !form)
        return FAIL(error, "it is text already");
    if (!form)
        return FAIL(error,
                    "it is no library, configuration file or flash file. If it is a table, give --format "
                    "touch, keys, icons, loops, strings, dgus2-touch or dgus2-variables");
    Buffer text = {0};
    size_t patched = 0;
    bool written = output_is_free(output, options->force, error) &&
                   file_to_text(form, file->data, file->size, &text, &patched, error) &&
                   file_replace(output, text.data, text.size, error);
    if (written)
        tell("wrote %s as %s%s", output, form->name,
             patched ? "; bytes that fit no field stand at its end, in hex" : "");
    if (written)
        warn_of_damage(form, source, file);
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
    if (path_is_folder(source))
        return refuse(
            "%s is a folder; unpack takes one file at a time, and `vlcm card list` names a card's files",
            source);
    bool done = is_database(source) ? unpack_flash(options, source, output, &error)
                                    : unpack_file(options, source, output, &error);
    return done ? STATUS_OK : refuse("cannot unpack %s: %s", source, error.message);
}
