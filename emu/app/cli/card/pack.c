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
#include "storage/text_forms/card_texts.h"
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

static bool add_packed_folder(const Options *options, const CardFile *folder, OutputFolder *out, Error *error)
{
    Card items;
    Buffer library = {0};
    PackTally tally = {0};
    bool packed = card_open_folder(&items, folder->path, error);
    LibraryFormat format = card_find(&items, IMAGE_PATTERNS) ? FORMAT_ICL : FORMAT_WAE;
    char *name = xformat("%s.%s", folder->name, format == FORMAT_ICL ? "ICL" : "WAE");
    if (packed && card_find(&items, IMAGE_PATTERNS " *.wav"))
        packed = pack_folder(options, format, folder->path, &tally, &library, error) &&
                 output_folder_add(out, name, library.data, library.size, error);
    free(name);
    free(tally.items.items);
    buffer_free(&library);
    card_close(&items);
    return packed;
}

/* Adds what the module takes, or what the file stands for. */
static bool add_card_file(const Options *options, const Card *card, const CardFile *file, OutputFolder *out,
                          Error *error)
{
    if (file->is_folder)
        return file->number == NO_NUMBER || dgus_slot_has_file(card, file->number) ||
               add_packed_folder(options, file, out, error);
    const DgusCardText *text = dgus_text_by_name(file), *binary = dgus_file_by_name(file);
    Buffer contents = {0};
    bool added = true;
    if (text && dgus_find_text(card, text) == file)
        added = dgus_compile_text(file, &contents, error) &&
                output_folder_add(out, text->file_name, contents.data, contents.size, error);
    else if (card_file_matches(file, "*.CFG *.ICL *.WAE *.BIN *.HZK *.DZK *.LIB *.UIC") &&
             !(binary && dgus_find_text(card, binary)))
        added = card_file_read(file, &contents, error) &&
                output_folder_add(out, file->name, contents.data, contents.size, error);
    else if (!binary)
        tell("%s is left out", file->name);
    buffer_free(&contents);
    return added;
}

static bool is_dgus_card(const char *path)
{
    bool is_told;
    const char *model = path_is_folder(path) ? vlcm_model_for_card(path, &is_told) : NULL;
    return model && is_told && strcmp(model, "dgus2") == 0;
}

/* Makes a folder of texts and numbered folders into a card that a real module takes. */
static int pack_card(Options *options, const char *source, const char *output)
{
    Error error;
    Card card = {0};
    OutputFolder out;
    vlcm_device *device = card_load(options, source, &error); /* for the size, which limits a JPEG */
    bool begun = device && card_open(&card, source, &error) &&
                 output_folder_begin(&out, output, options->force, &error);
    if (device) {
        options->setup.width = vlcm_get_state(device).width;
        options->setup.height = vlcm_get_state(device).height;
    }
    bool packed = begun;
    for (size_t i = 0; packed && i < card.files.count; i++)
        packed = add_card_file(options, &card, &card.files.items[i], &out, &error);
    size_t count = begun ? out.names.count : 0;
    packed = begun && output_folder_end(&out, packed, &error);
    if (packed) {
        tell("wrote the card %s; `vlcm card check` tells whether its libraries fit", output);
        warn_of_other_files(output, count);
    }
    card_close(&card);
    vlcm_destroy(device);
    return packed ? STATUS_OK : refuse("%s", error.message);
}

int card_pack(Options *options, const char *source, const char *output)
{
    if (!format_for(options, output) && is_dgus_card(source))
        return pack_card(options, source, output);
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
