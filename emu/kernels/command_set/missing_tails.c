/* After a missing tail, the next frames arrive as the end of this one's data. AA is also ordinary data, so
 * how much an AA proves depends on what the command carries. */
#include "kernels/command_set/framing.h"

#include <stdlib.h>
#include <string.h>

typedef enum Evidence { CHANCE, LIKELY, CERTAIN } Evidence;

/* A frame, cut at an AA in its data. Each part begins with an opcode. */
typedef struct Cut {
    Match whole;
    Bytes before, after;
    Bytes next; /* the start of `after` that is a faultless frame; empty if none is */
} Cut;

/* It ends at another AA, if its own tail is missing too. */
static Bytes first_frame_in(Device *device, Bytes bytes)
{
    for (size_t size = 1; size <= bytes.size; size++)
        if ((size == bytes.size || bytes.data[size] == FRAME_HEADER) &&
            commands_fit_exactly(device, (Bytes){bytes.data, size}))
            return (Bytes){bytes.data, size};
    return (Bytes){0};
}

/* Line ends and tabs belong in text; the high bytes of coordinates do not. */
static bool has_control_byte(Bytes bytes)
{
    for (size_t i = 0; i < bytes.size; i++)
        if (bytes.data[i] < ' ' && bytes.data[i] != '\r' && bytes.data[i] != '\n' && bytes.data[i] != '\t')
            return true;
    return false;
}

/* In two-byte text, AA is often a character's second half. */
static bool is_between_characters(const Device *device, const Cut *cut)
{
    const Kernel *kernel = device->kernel;
    Encoding encoding = kernel->encoding_of ? kernel->encoding_of(cut->before) : kernel->encoding;
    size_t at = 1 + cut->whole.layout->fixed_size, size = cut->before.size + 1 + cut->after.size;
    for (Code code; at < cut->before.size;)
        at += encoding_next(encoding, cut->before.data + at, size - at, &code);
    return at == cut->before.size;
}

static const Field *first_of_entry(const Layout *list)
{
    const Field *first = &list->fields[list->field_count - 1];
    while (first > list->fields && first[-1].repeats)
        first--;
    return first;
}

/* Whether the command has no use for an AA there: it would begin a coordinate far off any screen, an icon
 * beyond any library, or bytes that are ignored. */
static bool is_out_of_place(Device *device, const Cut *cut)
{
    const Layout *layout = cut->whole.layout, *next = commands_match(device, cut->next).layout;
    size_t at = cut->before.size - 1;
    if (layout->repeat_size) {
        const Field *first = first_of_entry(layout);
        bool is_icon = strcmp(first->name, "icon") == 0;
        if (layout_used_size(layout, at) != at)
            return false;
        return first->size == 2 ? is_icon || strchr("xy", first->name[0])
                                : is_icon && cut->next.size > 2 && next->min_size == cut->next.size - 1;
    }
    if (layout->tolerates_surplus)
        return layout_used_size(commands_match(device, cut->before).layout, at) == at;
    return layout->field_count && layout->fields[layout->field_count - 1].kind == VLCM_FIELD_TEXT &&
           has_control_byte(cut->next) && is_between_characters(device, cut);
}

/* Pixels and memory hold any byte, so there only a pattern tells: the same command again, as long as the
 * first and for a place near it; or, at the very end, a command with fixed bytes of its own. */
static Evidence weigh_pattern(Device *device, const Cut *cut)
{
    const int near = 8;
    Bytes before = cut->before, after = cut->after;
    if (after.data[0] != before.data[0] || before.size < 2 || after.size < 2) {
        const Layout *next = commands_match(device, cut->next).layout;
        return next->key_size && next->max_size == after.size - 1 ? LIKELY : CHANCE;
    }
    bool is_as_long =
        after.size == before.size || (after.size > before.size && after.data[before.size] == FRAME_HEADER);
    int distance = abs(after.data[1] - before.data[1]);
    if (is_as_long && distance < near)
        return CERTAIN;
    bool is_flat_colour = after.data[1] == FRAME_HEADER;
    return !is_flat_colour && (after.size == before.size || !distance) ? LIKELY : CHANCE;
}

static Evidence weigh(Device *device, Cut cut, bool is_faultless)
{
    bool is_where_the_tail_belongs =
        cut.whole.fit == FIT_SURPLUS && cut.before.size - 1 == cut.whole.layout->max_size;
    if (!is_faultless && (is_where_the_tail_belongs || commands_fit_exactly(device, cut.after)))
        return CERTAIN;
    if (!commands_fit_exactly(device, cut.before))
        return CHANCE;
    cut.next = first_frame_in(device, cut.after);
    if (!cut.next.size)
        return CHANCE;
    return !is_faultless || is_out_of_place(device, &cut) ? CERTAIN : weigh_pattern(device, &cut);
}

bool command_set_report_swallowed_frame(Device *device, const Match *match, Bytes data)
{
    const Layout *layout = match->layout;
    bool has_one_length =
        layout->min_size == layout->max_size && !layout->repeat_size && !layout->tolerates_surplus;
    if ((match->fit == FIT_EXACT && has_one_length) || !memchr(data.data, FRAME_HEADER, data.size))
        return false;
    const uint8_t *opcode = data.data - 1;
    bool is_faultless = commands_fit_exactly(device, (Bytes){opcode, data.size + 1});
    const Command *suspect = NULL;
    for (size_t at = 0; at + 1 < data.size; at++) {
        if (data.data[at] != FRAME_HEADER)
            continue;
        Cut cut = {*match, {opcode, at + 1}, {data.data + at + 1, data.size - at - 1}, {0}};
        if (!commands_match(device, cut.after).command)
            continue;
        Evidence evidence = weigh(device, cut, is_faultless);
        if (evidence == CHANCE)
            continue;
        Bytes next = first_frame_in(device, cut.after);
        suspect = commands_match(device, next.size ? next : cut.after).command;
        if (evidence == CERTAIN) {
            report(device, D_MISSING_TAIL,
                   "its tail CC 33 C3 3C is missing or damaged, so the next frame (0x%02X %s) is read as its "
                   "data and lost",
                   suspect->opcode, suspect->name);
            return true;
        }
    }
    if (suspect)
        report_as_note(
            device, D_MISSING_TAIL,
            "its data holds what looks like another frame (0x%02X %s), so its tail CC 33 C3 3C may be "
            "missing",
            suspect->opcode, suspect->name);
    return false;
}
