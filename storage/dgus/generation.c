#include "storage/dgus/generation.h"

#include "base/file.h"
#include "storage/dgus/files.h"
#include "storage/tables.h"
#include "storage/text_forms/card_texts.h"

/* Each 32 bytes are a record or blank, and some control is a known one. */
static bool has_fixed_places(const uint8_t *data, size_t size)
{
    bool has_control = false;
    for (const uint8_t *place = data; size >= DGUS_DISPLAY_BYTES;
         place += DGUS_DISPLAY_BYTES, size -= DGUS_DISPLAY_BYTES) {
        if (place[0] != 0x5A && !all_bytes_are(place, DGUS_DISPLAY_BYTES, 0) &&
            !all_bytes_are(place, DGUS_DISPLAY_BYTES, 0xFF))
            return false;
        has_control |= dgus_display_row(place) != NULL;
    }
    return has_control;
}

DgusGeneration dgus_generation_of_file(const uint8_t *data, size_t size)
{
    return dgus_has_display_magic(data, size) ? DGUS_II
           : has_fixed_places(data, size)     ? DGUS_II_FIXED_SIZE
                                              : NOT_DGUS;
}

static const CardFile *next_in_slot(const Card *card, int slot, const CardFile *after)
{
    for (size_t i = after ? (size_t)(after - card->files.items) + 1 : 0; i < card->files.count; i++) {
        const CardFile *file = &card->files.items[i];
        if (file->number == slot && !file->is_folder && card_file_matches(file, "*.BIN"))
            return file;
    }
    return NULL;
}

const CardFile *dgus_display_file(const Card *card)
{
    uint8_t start[sizeof DGUS_DISPLAY_MAGIC];
    const CardFile *file = NULL;
    while ((file = next_in_slot(card, DGUS_DISPLAY_SLOT, file)))
        if (dgus_has_display_magic(start, file_read_start(file->path, start, sizeof start)))
            break;
    return file;
}

static bool slot_passes(const Card *card, int slot, bool (*test)(const uint8_t *data, size_t size))
{
    const CardFile *file = next_in_slot(card, slot, NULL);
    Buffer contents = {0};
    bool passes = file && card_file_read(file, &contents, NULL) && test(contents.data, contents.size);
    buffer_free(&contents);
    return passes;
}

bool dgus_has_extended_record(const uint8_t *data, size_t size)
{
    for (size_t at = 0; at + TOUCH_RECORD_BYTES < size; at += TOUCH_RECORD_BYTES)
        if (is_dgus_record(data + at))
            return true;
    return false;
}

DgusGeneration dgus_generation_of_card(const Card *card)
{
    if (dgus_find_text(card, &dgus_card_texts[DGUS_DISPLAY_TEXT]))
        return DGUS_II;
    bool is_for_t5l = card_find(card, "T5LCFG* [0-9]*.ICL T5L*.BIN");
    if (!is_for_t5l && card_find(card, "T5UID*.CFG T5UID*.BIN") &&
        next_in_slot(card, DGUS_DISPLAY_SLOT, NULL))
        return DGUS_II_ON_T5;
    /* The T5L takes neither of these, and an update of a few files may have no other sign. */
    if (dgus_display_file(card))
        return !is_for_t5l && card_find(card, "[0-9]*.BMP [0-9]*.ICO") ? DGUS_II_ON_T5 : DGUS_II;
    if (slot_passes(card, DGUS_DISPLAY_SLOT, has_fixed_places))
        return is_for_t5l ? DGUS_II_FIXED_SIZE : DGUS_I;
    /* On a card for `ta`, 14*.bin may be a font. */
    bool is_editors =
        card_find(card, "14ShowFile*.BIN") || (next_in_slot(card, DGUS_DISPLAY_SLOT, NULL) &&
                                               slot_passes(card, DGUS_TOUCH_SLOT, dgus_has_extended_record));
    return is_for_t5l && is_editors ? DGUS_II_SCRAMBLED : NOT_DGUS;
}

const char *dgus_generation_name(DgusGeneration generation)
{
    static const char *const names[] = {
        [NOT_DGUS] = "not for DGUS",
        [DGUS_II] = "for DGUS II on the T5L",
        [DGUS_II_FIXED_SIZE] = "for DGUS II, with a 14 file in the fixed-size form",
        [DGUS_II_SCRAMBLED] = "for DGUS II, with a 14 file that may be scrambled or damaged",
        [DGUS_II_ON_T5] = "for DGUS II on the older T5",
        [DGUS_I] = "for DGUS I"};
    return names[generation];
}
