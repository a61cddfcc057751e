/* `vlcm card pack`: from images, sounds and text to the files that a module takes. */
#include "app/cli/card/card.h"

#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/outputs.h"
#include "base/os/text.h"
#include "render/image.h"
#include "storage/packing.h"
#include "storage/t5l_config.h"
#include "storage/t5uic1_formats.h"
#include "storage/text_forms/convert.h"

#include <stdlib.h>
#include <string.h>

static bool is_family(const Setup *setup, const char *family)
{
    vlcm_model_info model;
    return setup->model && vlcm_model_named(setup->model, &model, NULL) && strcmp(model.family, family) == 0;
}

/* NULL for text, which says what it is. */
static const char *format_for(const Options *options, const char *output)
{
    const char *extension = path_extension(output);
    if (options->format)
        return options->format;
    if (same_ignoring_case(extension, "ico"))
        return is_family(&options->setup, "T5UIC1")    ? "t5uic1-ico"
               : is_family(&options->setup, "Classic") ? "classic-ico"
                                                       : "ico";
    if (same_ignoring_case(extension, "icl") || same_ignoring_case(extension, "wae") ||
        same_ignoring_case(extension, "bmp"))
        return extension;
    return same_ignoring_case(extension, "jpg") || same_ignoring_case(extension, "jpeg") ? "jpeg" : NULL;
}

static void print_notice(void *context, const CardFile *file, const char *notice)
{
    (void)context;
    progress_end();
    tell("%s: %s", file->name, notice);
}

static void print_progress(void *context, size_t done, size_t total)
{
    (void)context;
    progress_show("packing", done, total);
}

static Packer packer_for(const Options *options, bool is_t5l)
{
    size_t usual =
        is_t5l ? t5l_jpeg_limit((Size){options->setup.width, options->setup.height}) : T5UIC1_SLOT_BYTES;
    return (Packer){.jpeg_limit = options->limit ? (size_t)options->limit * KIB : usual,
                    .on_notice = print_notice,
                    .on_progress = print_progress,
                    .strips_metadata = options->strip_metadata};
}

static bool library_named(const char *name, LibraryFormat *format)
{
    static const struct {
        const char *name;
        LibraryFormat format;
    } libraries[] = {{"t5uic1-ico", FORMAT_T5UIC1_ICO},
                     {"classic-ico", FORMAT_CLASSIC_ICO},
                     {"icl", FORMAT_ICL},
                     {"wae", FORMAT_WAE},
                     {"wae-8bit", FORMAT_WAE}};
    for (size_t i = 0; name && i < COUNT(libraries); i++) {
        *format = libraries[i].format;
        if (same_ignoring_case(name, libraries[i].name))
            return true;
    }
    return false;
}

static bool pack_folder(const Options *options, LibraryFormat format, const char *source, PackTally *tally,
                        Buffer *out, Error *error)
{
    Card folder;
    Packer packer = packer_for(options, format == FORMAT_ICL);
    packer.tally = tally;
    bool in_8_bits = options->format && same_ignoring_case(options->format, "wae-8bit");
    bool packed = card_open_folder(&folder, source, error);
    if (format == FORMAT_WAE)
        packed = packed && pack_sounds(&folder, in_8_bits, tally, out, error);
    else
        packed = packed &&
                 (card_find(&folder, IMAGE_PATTERNS) || (format == FORMAT_ICL && !folder.files.count) ||
                  FAIL(error, "%s holds no BMP, PNG or JPEG files", source)) &&
                 pack_library(&packer, format, &folder, out, error);
    progress_end();
    card_close(&folder);
    return packed;
}

/* `usual` serves where neither `form` nor the text tells. */
static bool pack_text(const TextForm *form, const TextForm *usual, const CardFile *file, Buffer *out,
                      Error *error)
{
    Buffer text = {0};
    Error reason;
    bool packed =
        card_file_read(file, &text, error) &&
        (image_format(text.data, text.size) == IMAGE_UNKNOWN ||
         FAIL(error, "%s is a picture, so end the output's name in .JPG or .BMP", file->path)) &&
        (file_from_text(form || !usual || text_tells_its_form(&text) ? form : usual, &text, out, &reason) ||
         FAIL(error, "%s: %s", file->path, reason.message));
    buffer_free(&text);
    return packed;
}

static bool pack_file(const Options *options, const char *format, const char *source, const char *output,
                      Buffer *out, Error *error)
{
    CardFile file = {.path = (char *)source, .name = (char *)source};
    if (format && strcmp(format, "ico") == 0)
        return FAIL(error, "two kinds of library end in .ICO; give --model t5uic1 or --model k600plus");
    if (path_is_folder(source))
        return FAIL(
            error,
            "a folder packs into a library, so end the output's name in .ICO or .ICL, or in .WAE for sounds");
    if (format && same_ignoring_case(format, "jpeg")) {
        const Setup *setup = &options->setup;
        Packer packer =
            packer_for(options, setup->model && !is_family(setup, "T5UIC1") && !is_family(setup, "Classic"));
        return pack_jpeg(&packer, &file, out, &(Size){0}, error);
    }
    if (format && same_ignoring_case(format, "bmp"))
        return pack_bmp(&file, out, error);
    if (format && !text_form_named(format))
        return FAIL(error, "there is no format %s; --help lists them", format);
    return pack_text(format ? text_form_named(format) : NULL, dgus_form_at(options, output), &file, out,
                     error);
}

int card_pack(Options *options, const char *source, const char *output)
{
    Buffer file = {0};
    Error error;
    PackTally tally = {0};
    LibraryFormat library;
    const char *format = format_for(options, output);
    bool is_library = library_named(format, &library);
    bool packed = output_is_free(output, options->force, &error) &&
                  (is_library ? pack_folder(options, library, source, &tally, &file, &error)
                              : pack_file(options, format, source, output, &file, &error)) &&
                  file_replace(output, file.data, file.size, &error);
    if (packed)
        tell("wrote %s, %zu bytes", output, file.size);
    if (packed && is_library)
        check_room(options, output, library, &file, &tally);
    free(tally.items.items);
    buffer_free(&file);
    return packed ? STATUS_OK : refuse("%s", error.message);
}
