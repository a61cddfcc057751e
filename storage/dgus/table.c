/* The rows of table.h as data, and the functions that they name where a use depends on other fields. */
#include "storage/dgus/uses.h"

#include <stdlib.h>

static void only_if(bool condition, DgusUse *use)
{
    use->count = condition ? use->count : 0;
}

static void descriptor(const DgusControl *control, DgusUse *use)
{
    use->count = min_int(control->sp_words, (DGUS_DISPLAY_BYTES - DGUS_DESCRIPTOR_START) / 2);
    use->is_descriptor = true;
}

static void by_part(const DgusControl *control, DgusUse *use)
{
    use->mask = dgus_part_mask(control->part);
}

static void by_bit(const DgusControl *control, DgusUse *use)
{
    use->mask = 1U << control->bit % 16;
}

static void by_bits(const DgusControl *control, DgusUse *use)
{
    use->mask = (unsigned)control->bits;
}

static void by_type(const DgusControl *control, DgusUse *use)
{
    use->count = dgus_type_words(control->type);
    use->mask = control->type == DGUS_UINT8_HIGH ? 0xFF00 : control->type == DGUS_UINT8_LOW ? 0x00FF : 0xFFFF;
}

static void by_bytes(const DgusControl *control, DgusUse *use)
{
    use->count = (control->bytes + 1) / 2;
    use->mask = control->bytes == 1 ? 0xFF00 : 0xFFFF;
}

static void typed_text(const DgusControl *control, DgusUse *use)
{
    int before = control->reports && control->vp;
    use->first -= before;
    use->count = before + control->words + 1;
}

static void for_each_sprite(const DgusControl *control, DgusUse *use)
{
    use->count *= control->count;
}

static void curve_buffer(const DgusControl *control, DgusUse *use)
{
    use->kind = DGUS_IS_VARIABLE;
    use->first = dgus_curve_buffer(control->channel);
    use->count = control->channel < DGUS_CURVES ? DGUS_CURVE_WORDS : 0;
}

static void press_copy(const DgusControl *control, DgusUse *use)
{
    use->count = control->on_press ? (control->press_bytes + 1) / 2 : 0;
}

static void hold_copy(const DgusControl *control, DgusUse *use)
{
    use->count = control->on_hold ? (control->hold_bytes + 1) / 2 : 0;
}

static void release_copy(const DgusControl *control, DgusUse *use)
{
    use->count = control->on_release ? (control->release_bytes + 1) / 2 : 0;
}

static void icons_of_bit(const DgusControl *control, bool is_set, DgusUse *use)
{
    DgusRange icons = {0};
    bool has_icons = dgus_icons_of_bit(control, is_set, &icons);
    use->first = min_int(icons.from, icons.to);
    use->count = has_icons ? abs(icons.to - icons.from) + 1 : 0;
}

static void off_icons(const DgusControl *control, DgusUse *use)
{
    icons_of_bit(control, false, use);
}

static void on_icons(const DgusControl *control, DgusUse *use)
{
    icons_of_bit(control, true, use);
}

static void in_own_library(const DgusControl *control, DgusUse *use)
{
    use->library = control->library;
}

static bool has_one_font(const DgusControl *control)
{
    enum { EIGHT_BIT = 0, UNICODE = 5 };
    return control->encoding == EIGHT_BIT || control->encoding == UNICODE;
}

static void ascii_font(const DgusControl *control, DgusUse *use)
{
    only_if(!has_one_font(control), use);
}

/* Font 0 has no two-byte characters, so there it means that the card needs none. */
static void other_font(const DgusControl *control, DgusUse *use)
{
    only_if(has_one_font(control) || control->second_font, use);
}

static void if_spare_is_given(const DgusControl *control, DgusUse *use)
{
    only_if(control->spare_vp, use);
}

static void if_from_nand(const DgusControl *control, DgusUse *use)
{
    only_if(control->library >= DGUS_FIRST_NAND_SLOT, use);
}

static void if_from_icon(const DgusControl *control, DgusUse *use)
{
    only_if(control->from_icon, use);
}

static void if_percent(const DgusControl *control, DgusUse *use)
{
    only_if(control->percent, use);
}

static void if_signal(const DgusControl *control, DgusUse *use)
{
    only_if(control->signal, use);
}

static void if_keypad_is_elsewhere(const DgusControl *control, DgusUse *use)
{
    only_if(control->keypad != DGUS_KEYPAD_HERE && control->keypad != DGUS_KEYPAD_ASSEMBLY, use);
}

static Rect slider_place(const DgusControl *control)
{
    int from = control->travel.from - control->shift, to = control->travel.to - control->shift;
    return control->vertical ? rect_between((Point){control->across, from}, (Point){control->across, to})
                             : rect_between((Point){from, control->across}, (Point){to, control->across});
}

static Rect jpeg_place(const DgusControl *control)
{
    return rect_at(control->at, control->size);
}

/* clang-format off */
#define INDEX(member, ...) TERM_##member,
enum { EACH_DGUS_TERM(INDEX) };

#define F(member, at, bytes, ...) {.term = &dgus_terms[TERM_##member], .offset = (at), .size = (bytes), __VA_ARGS__}
#define R(member, at, bytes, ...) F(member, at, bytes, .is_required = true, __VA_ARGS__)
#define B(member, at, bits, ...) F(member, at, 1, .mask = (bits), __VA_ARGS__)
#define SIGNED .is_signed = true
#define WRITTEN .is_written = true
#define OPEN .is_open = true
#define EXACTLY(value) .is_exact = true, .on = (value)
#define ON_WITH(at, bytes) .on_with = (at), .on_with_bytes = (bytes)

#define DISPLAY_ROW(ID, id, code, length, keyword, name, summary, ...) \
    {DGUS_##ID, code, false, DGUS_DISPLAY_BYTES, keyword, name, summary, \
     (const DgusField[]){__VA_ARGS__, DGUS_DISPLAY_HEAD(length), {0}}},
#define TOUCH_ROW(ID, id, code, length, keyword, name, summary, ...) \
    {DGUS_##ID, code, true, length, keyword, name, summary, \
     (const DgusField[]){DGUS_TOUCH_HEAD, __VA_ARGS__, DGUS_TOUCH_TAIL, {0}}},

const DgusRow dgus_rows[DGUS_CONTROLS] = {EACH_DGUS_DISPLAY(DISPLAY_ROW) EACH_DGUS_TOUCH(TOUCH_ROW)};
/* clang-format on */
