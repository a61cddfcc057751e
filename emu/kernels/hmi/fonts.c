/* Glyphs from the fonts in the slots, and what to say when a font is not what a command takes it for. */
#include "fonts/font_file.h"
#include "kernels/common/captions.h"
#include "kernels/common/inventory.h"
#include "kernels/common/lettering.h"
#include "kernels/hmi/hmi.h"

#include <stdio.h>

static bool is_two_byte(Encoding encoding)
{
    return encoding != ENCODING_8BIT && encoding != ENCODING_UNICODE;
}

/* In a two-byte encoding, any single byte takes half a cell, even one that font 0 lacks. */
static bool comes_from_font_0(Typeface face, Code code)
{
    return is_two_byte(face.encoding) ? code <= 0xFF : face.slot == 0;
}

static Size ascii_cell_of(Typeface face)
{
    return (Size){face.cell.width / (is_two_byte(face.encoding) ? 2 : 1), face.cell.height};
}

static bool find_in_font_0(const Device *device, Size cell, AsciiBlock *block)
{
    return !hmi(device)->bypasses_font_0 &&
           ascii_block_for(ascii_layout_of(hmi_file_length(device, hmi(device)->dialect, 0)), cell, block);
}

bool hmi_load_glyph(const Device *device, Typeface face, Code code, Glyph *glyph)
{
    const Memory *slots = device->memories[HMI_SLOTS];
    if (!comes_from_font_0(face, code))
        return font_read_glyph((FontBlock){slots, hmi(device)->dialect->slot_start(face.slot), face.cell},
                               encoding_glyph_index(face.encoding, code), glyph);
    AsciiBlock block;
    Size cell = ascii_cell_of(face);
    if (code >= ASCII_GLYPHS)
        glyph_clear(glyph, cell);
    else if (find_in_font_0(device, cell, &block))
        return font_read_glyph((FontBlock){slots, block.start, cell}, code, glyph);
    else
        factory_ascii_glyph(device->choices.fonts, cell, code, glyph);
    return !glyph_is_blank(glyph);
}

/* Whether it is a whole font of square glyphs, and of which. */
static bool recognise_length(size_t length, Encoding *encoding, int *side)
{
    const size_t gb2312_without_empty_rows = 8178;
    static const int sides[] = {12, 16, 20, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128};
    for (size_t i = 0; i < COUNT(sides); i++) {
        size_t bytes = glyph_bytes((Size){sides[i], sides[i]});
        for (*encoding = ENCODING_GB2312, *side = sides[i]; *encoding <= ENCODING_BIG5; ++*encoding)
            if (length == bytes * plain_font_glyphs(*encoding) ||
                (*encoding == ENCODING_GB2312 && length == bytes * gb2312_without_empty_rows))
                return true;
    }
    return false;
}

bool hmi_is_font_length(size_t length, int slot)
{
    Encoding encoding;
    int side;
    if (slot == 0)
        return length == ASCII_61_SIZES_BYTES || (length >= ASCII_TEN_SIZES_BYTES && length <= 128 * KIB);
    if (recognise_length(length, &encoding, &side))
        return true;
    /* Otherwise it is whole glyphs of some size, and in whole blocks of codes. */
    for (int size_code = 0; size_code <= 0x1E; size_code++) {
        size_t bytes = glyph_bytes(hmi_ascii_cell(size_code)), count = length / bytes;
        if (count && length % bytes == 0 &&
            (count <= 256 || count % 128 == 0 || count % 94 == 0 || count % 189 == 0))
            return true;
    }
    return false;
}

/* Slots can be filled in pieces or by commands, so a length is only trusted where there is data up to it and
 * none after. */
static size_t trusted_length(const Device *device, int slot)
{
    const Dialect *dialect = hmi(device)->dialect;
    size_t length = hmi_file_length(device, dialect, slot);
    return dialect->slot_start(slot) + length == dialect->slot_start(slot + 1) ? 0 : length;
}

static bool check_font_fits(Device *device, Typeface face)
{
    size_t length = trusted_length(device, face.slot), bytes = glyph_bytes(face.cell);
    Encoding encoding;
    int side;
    if (recognise_length(length, &encoding, &side)) {
        bool same_dots = bytes == glyph_bytes((Size){side, side});
        if (same_dots && encoding == face.encoding)
            return true;
        report(device, D_FONT_MISMATCH,
               "font %d is %s at %dx%d, and is read as %s at %dx%d, which draws garbage", face.slot,
               encoding_name(encoding), side, side, encoding_name(face.encoding), face.cell.width,
               face.cell.height);
        return false;
    }
    size_t most = face.encoding == ENCODING_8BIT ? 256 : plain_font_glyphs(face.encoding);
    bool is_unicode = face.encoding == ENCODING_8BIT && length / bytes > 4096;
    if (length % bytes == 0 && (length / bytes <= most || is_unicode))
        return true;
    report(device, D_FONT_MISMATCH,
           "font %d has %zu bytes, which is not %s in glyphs of %dx%d (%zu bytes each)", face.slot, length,
           encoding_name(face.encoding), face.cell.width, face.cell.height, bytes);
    return false;
}

static void report_empty_slot(Device *device, int empty)
{
    const Dialect *dialect = hmi(device)->dialect;
    Inventory used = {0};
    for (int slot = 0; slot < dialect->slot_count; slot++)
        if (hmi_file_length(device, dialect, slot))
            inventory_add(&used, slot);
    report(device, D_MISSING_FONT, "font slot %d is empty; flash has files in %s", empty,
           inventory_spell(&used, "slot", "slots"));
}

void hmi_check_glyph(Device *device, Typeface face, Code code, bool found)
{
    const Dialect *dialect = hmi(device)->dialect;
    bool is_ascii = comes_from_font_0(face, code);
    int slot = is_ascii ? 0 : face.slot;
    Size cell = is_ascii ? ascii_cell_of(face) : face.cell;
    AsciiBlock block;
    if (is_ascii && !hmi(device)->bypasses_font_0 && memory_was_changed(device->memories[HMI_SLOTS], 0) &&
        !find_in_font_0(device, cell, &block) && !ascii_block_for(ASCII_TEN_SIZES, cell, &block))
        report(device, D_FONT_MISMATCH, "font 0 has no %dx%d size; the factory's letters stand in for it",
               cell.width, cell.height);
    if (!found && !hmi_file_length(device, dialect, slot) &&
        memory_is_blank(device->memories[HMI_SLOTS], dialect->slot_start(slot), MEMORY_PAGE)) {
        report_empty_slot(device, slot);
    } else if (!found && is_ascii && code && code < ' ' &&
               !memory_was_changed(device->memories[HMI_SLOTS], 0)) {
        /* Working hosts send these, and no manual says what the factory's font has there. */
        report_as_note(device, D_MISSING_GLYPH,
                       "control code %02X takes a blank cell here, and a real module may draw a symbol",
                       code);
    } else if ((is_ascii || check_font_fits(device, face)) && !found) {
        char name[16];
        snprintf(name, sizeof name, "font %d", slot);
        report_missing_glyph(device, face.encoding, code, cell, name);
    }
}
