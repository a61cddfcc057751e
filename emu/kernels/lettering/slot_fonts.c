#include "kernels/lettering/slot_fonts.h"

#include "fonts/font_file.h"
#include "fonts/font_lengths.h"
#include "kernels/checks/inventory.h"
#include "kernels/lettering/captions.h"
#include "kernels/slots/slots.h"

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

static bool bypasses_font_0(const Device *device)
{
    const SlotPlan *plan = slot_plan(device);
    return plan->bypasses_font_0 && plan->bypasses_font_0(device);
}

static bool find_in_font_0(const Device *device, Size cell, AsciiBlock *block)
{
    return !bypasses_font_0(device) &&
           ascii_block_for(ascii_layout_of(slot_file_length(device, 0)), cell, block);
}

bool typeface_load_glyph(const Device *device, Typeface face, Code code, Glyph *glyph)
{
    const Memory *slots = device->store.memories[SLOT_MEMORY];
    if (!comes_from_font_0(face, code))
        return font_read_glyph((FontBlock){slots, slot_plan(device)->slot_start(face.slot), face.cell},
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

/* Slots can be filled in pieces or by commands, so a length is only trusted where there is data up to it and
 * none after. */
static size_t trusted_length(const Device *device, int slot)
{
    const SlotPlan *plan = slot_plan(device);
    size_t length = slot_file_length(device, slot);
    return plan->slot_start(slot) + length == plan->slot_start(slot + 1) ? 0 : length;
}

static bool check_font_fits(Device *device, Reporter *say, Typeface face)
{
    size_t length = trusted_length(device, face.slot), bytes = glyph_bytes(face.cell);
    Encoding encoding;
    int side;
    if (recognise_font_length(length, &encoding, &side)) {
        bool same_dots = bytes == glyph_bytes((Size){side, side});
        if (same_dots && encoding == face.encoding)
            return true;
        say(device, D_FONT_MISMATCH,
            "font %d is %s at %dx%d, and is read as %s at %dx%d, which draws garbage", face.slot,
            encoding_name(encoding), side, side, encoding_name(face.encoding), face.cell.width,
            face.cell.height);
        return false;
    }
    size_t most = face.encoding == ENCODING_8BIT ? 256 : plain_font_glyphs(face.encoding);
    bool is_unicode = face.encoding == ENCODING_8BIT && length / bytes > 4096;
    if (length % bytes == 0 && (length / bytes <= most || is_unicode))
        return true;
    say(device, D_FONT_MISMATCH, "font %d has %zu bytes, which is not %s in glyphs of %dx%d (%zu bytes each)",
        face.slot, length, encoding_name(face.encoding), face.cell.width, face.cell.height, bytes);
    return false;
}

bool font_slot_is_empty(const Device *device, int slot)
{
    return !slot_file_length(device, slot) &&
           memory_is_blank(device->store.memories[SLOT_MEMORY], slot_plan(device)->slot_start(slot),
                           MEMORY_PAGE);
}

static void report_empty_slot(Device *device, Reporter *say, int empty)
{
    const SlotPlan *plan = slot_plan(device);
    Inventory used = {0};
    for (int slot = 0; slot < plan->slot_count; slot++)
        if (slot_file_length(device, slot))
            inventory_add(&used, slot);
    say(device, D_MISSING_FONT, "font slot %d is empty; flash has files in %s", empty,
        inventory_spell(&used, "slot", "slots"));
}

void typeface_judge_glyph(Device *device, Reporter *say, Typeface face, Code code, bool found)
{
    bool is_ascii = comes_from_font_0(face, code);
    int slot = is_ascii ? 0 : face.slot;
    Size cell = is_ascii ? ascii_cell_of(face) : face.cell;
    AsciiBlock block;
    if (is_ascii && !bypasses_font_0(device) && memory_was_changed(device->store.memories[SLOT_MEMORY], 0) &&
        !find_in_font_0(device, cell, &block) && !ascii_block_for(ASCII_TEN_SIZES, cell, &block))
        say(device, D_FONT_MISMATCH, "font 0 has no %dx%d size; the factory's letters stand in for it",
            cell.width, cell.height);
    if (!found && font_slot_is_empty(device, slot)) {
        report_empty_slot(device, say, slot);
    } else if (!found && is_ascii && code && code < ' ' &&
               !memory_was_changed(device->store.memories[SLOT_MEMORY], 0)) {
        /* Working hosts send these, and no manual says what the factory's font has there. */
        report_as_note(device, D_MISSING_GLYPH,
                       "control code %02X takes a blank cell here, and a real module may draw a symbol",
                       code);
    } else if ((is_ascii || check_font_fits(device, say, face)) && !found) {
        char name[16];
        snprintf(name, sizeof name, "font %d", slot);
        say_missing_glyph(device, say, face.encoding, code, cell, name);
    }
}

void typeface_check_glyph(Device *device, Typeface face, Code code, bool found)
{
    typeface_judge_glyph(device, report, face, code, found);
}
