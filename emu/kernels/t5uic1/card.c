/* What a T5UIC1 takes from an SD card. */
#include "fonts/t5uic1_font.h"
#include "kernels/slots/download.h"
#include "kernels/t5uic1/t5uic1.h"
#include "render/jpeg.h"

#include <stdio.h>
#include <stdlib.h>

/* In the order of loading. Where a picture and a library claim one slot, the library wins. */
typedef enum FileKind { CONFIG, FONT, PICTURE, LIBRARY, IGNORED } FileKind;

static FileKind kind_of(const CardFile *file)
{
    bool has_slot = file->number >= 0 && file->number < T5UIC1_SLOTS;
    if (file->is_folder)
        return has_slot ? LIBRARY : IGNORED;
    if (card_file_matches(file, "T5UIC1.CFG"))
        return CONFIG;
    if (file->number == 0 && card_file_matches(file, "*.HZK"))
        return FONT;
    if (has_slot && card_file_matches(file, "*.JPG"))
        return PICTURE;
    return has_slot && card_file_matches(file, "*.ICO") ? LIBRARY : IGNORED;
}

T5uic1Config t5uic1_stored_config(const Device *device)
{
    uint8_t stored[T5UIC1_CONFIG_BYTES];
    memory_read(device->store.memories[T5UIC1_CONFIG], 0, stored, sizeof stored);
    T5uic1Config config = {.fast_cpu = true, .direction = device_is(device, ENDER3V2), .baud_divisor = 0x44};
    t5uic1_config_parse(stored, sizeof stored, &config, NULL);
    return config;
}

/* The printer's kernel is older than the byte that enables the choice. */
static bool obeys_panel_byte(const Device *device, const T5uic1Config *config)
{
    return config->panel_enabled || device_is(device, ENDER3V2);
}

Size t5uic1_configured_panel(const Device *device, const T5uic1Config *config)
{
    return obeys_panel_byte(device, config) ? t5uic1_panel_size(config->panel_code) : (Size){0, 0};
}

static void load_config(Device *device, Bytes contents)
{
    T5uic1Config config;
    Error error;
    if (!t5uic1_config_parse(contents.data, contents.size, &config, &error)) {
        report(device, D_BAD_CONFIG, "%s, so it is ignored", error.message);
        return;
    }
    Size panel = t5uic1_panel_size(config.panel_code);
    if (!panel.width)
        (obeys_panel_byte(device, &config) ? report : report_as_note)(
            device, D_BAD_CONFIG, "byte 5 is 0x%02X, and the panels are 0x00 to 0x08", config.panel_code);
    else if (!size_equal(display_panel_for(device, t5uic1_configured_panel(device, &config)), panel) &&
             !device->choices.panel.width)
        report(device, D_BAD_CONFIG,
               "byte 5 chooses a %dx%d panel, which this kernel obeys only if byte 10 is 0x5A", panel.width,
               panel.height);
    if (config.crc && device_is(device, ENDER3V2))
        report_as_note(device, D_LACKING_FEATURE,
                       "the CRC came with kernel V2.1, so the printers' V2.0 may ignore bit 5 of byte 4; it "
                       "is obeyed here");
    if (config.calibrates_clock)
        report(
            device, D_BAD_CONFIG,
            "bytes 6 and 7 start clock calibration, which has spoiled an owner's baud rate; set them to 0");
    if (!t5uic1_baud(config.baud_divisor))
        report(device, D_BAD_CONFIG,
               "the baud divisor in bytes 8 and 9 is %u and must be 1 to 1023; 68 gives 115200",
               config.baud_divisor);
    memory_erase(device->store.memories[T5UIC1_CONFIG], 0, MEMORY_PAGE);
    memory_write(device->store.memories[T5UIC1_CONFIG], 0, contents.data,
                 min_size(contents.size, T5UIC1_CONFIG_BYTES));
}

static void load_font(Device *device, const CardFile *file, Bytes contents)
{
    Memory *font = device->store.memories[T5UIC1_FONT];
    if (!card_file_matches(file, "0T5UIC1.HZK"))
        report(device, D_OTHER_FORMAT,
               "it is loaded here, but a real module may take only the name 0T5UIC1.HZK");
    if (contents.size < T5UIC1_QR_LOGARITHMS || contents.size > memory_size(font))
        report(device, D_BAD_FONT, "it has %zu bytes; a T5UIC1 font has from %d (ASCII alone) to %zu",
               contents.size, T5UIC1_QR_LOGARITHMS, memory_size(font));
    memory_erase(font, 0, memory_size(font));
    memory_write(font, 0, contents.data, contents.size);
}

static void check_picture(Device *device, Bytes jpeg, Size panel, const char *what)
{
    JpegHeader header;
    t5uic1_check_jpeg(device, jpeg, panel, what);
    if (jpeg_inspect(jpeg.data, jpeg.size, &header, NULL) && !jpeg_length(jpeg.data, jpeg.size, &header))
        report(device, D_DAMAGED_PICTURE, "%s is cut short; copy it again", what);
}

static void check_library(Device *device, Bytes contents)
{
    if (contents.size < T5UIC1_DIRECTORY_BYTES || !t5uic1_is_directory(contents.data)) {
        bool from_windows = contents.size >= 4 && big_endian(contents.data, 4) == 0x00000100;
        report(device, D_DAMAGED_LIBRARY, "it is not a T5UIC1 icon library%s; make one with `vlcm card pack`",
               from_windows ? " but a Windows icon" : "");
        return;
    }
    for (size_t number = 0; number < T5UIC1_ICONS; number++) {
        T5uic1Icon icon;
        if (!t5uic1_icon_parse(contents.data + number * T5UIC1_ICON_ENTRY_BYTES, &icon))
            continue;
        if (icon.offset + icon.length > contents.size) {
            report(device, D_DAMAGED_LIBRARY,
                   "the file is cut short, inside or before icon %zu; copy it again", number);
            return;
        }
        char what[16];
        snprintf(what, sizeof what, "icon %zu", number);
        check_picture(device, (Bytes){contents.data + icon.offset, icon.length}, (Size){0, 0}, what);
    }
}

static void load_into_slot(Device *device, Download *download, const CardFile *file, Bytes contents)
{
    size_t start = t5uic1_slot_start(file->number);
    device->card.is_vetted[file->number] = true;
    device->card.is_displaced[file->number] = false;
    if (kind_of(file) == PICTURE) {
        T5uic1Config config = t5uic1_stored_config(device);
        check_picture(device, contents, display_panel_for(device, t5uic1_configured_panel(device, &config)),
                      "the picture");
    } else {
        check_library(device, contents);
        if (download->placed.count && download->placed.items[download->placed.count - 1].start == start)
            device->card.is_displaced[file->number] = true;
    }
    memory_write(download->memory, download_place(device, download, file, contents.size), contents.data,
                 contents.size);
}

static bool load_file(Device *device, Download *download, const CardFile *file, Error *error)
{
    FileKind kind = kind_of(file);
    device->topic.subject = file->name;
    Buffer buffer = {0};
    if (kind == IGNORED)
        report_ignored_file(device, file,
                            "it takes T5UIC1.CFG, 0T5UIC1.HZK, and .JPG and .ICO files whose names begin "
                            "with a number from 0 to 15");
    if (kind == IGNORED || (file->is_folder && !pack_folder(device, file, FORMAT_T5UIC1_ICO, &buffer))) {
        buffer_free(&buffer);
        return true;
    }
    bool readable = file->is_folder || card_file_read(file, &buffer, error);
    Bytes contents = {buffer.data, buffer.size};
    if (readable && kind == CONFIG)
        load_config(device, contents);
    else if (readable && kind == FONT)
        load_font(device, file, contents);
    else if (readable)
        load_into_slot(device, download, file, contents);
    buffer_free(&buffer);
    return readable;
}

static int in_loading_order(const void *first, const void *second)
{
    const CardFile *a = *(const CardFile *const *)first, *b = *(const CardFile *const *)second;
    if (a->number != b->number)
        return a->number - b->number;
    return kind_of(a) != kind_of(b) ? (int)kind_of(a) - (int)kind_of(b) : (int)(a - b);
}

bool t5uic1_load_card(Device *device, const Card *card, Error *error)
{
    const CardFile **files = xcalloc(card->files.count, sizeof(CardFile *));
    for (size_t i = 0; i < card->files.count; i++)
        files[i] = &card->files.items[i];
    qsort(files, card->files.count, sizeof(CardFile *), in_loading_order);

    Download download = {.memory = device->store.memories[T5UIC1_PICTURES],
                         .slot_count = T5UIC1_SLOTS,
                         .slot_start = t5uic1_slot_start};
    bool readable = true;
    for (size_t i = 0; readable && i < card->files.count; i++)
        readable = load_file(device, &download, files[i], error);
    free(download.placed.items);
    free(files);
    return readable;
}
