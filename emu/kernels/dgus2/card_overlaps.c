/* Variables that overlap by mistake. Controls that begin at one address share it on purpose, and so does a
 * touch control that changes a part of what a display shows, or of its descriptor. */
#include "kernels/dgus2/card_parts.h"

#include <string.h>

typedef enum Role { DESCRIPTOR, DISPLAY, TOUCH, ROLES } Role;

/* Of the variables that begin before the one in hand, that of each role which reaches furthest. */
typedef struct Furthest {
    const Need *need;
    bool is_reported;
} Furthest;

static Role role_of(const Need *need)
{
    return need->use.is_descriptor ? DESCRIPTOR : need->record->row->is_touch ? TOUCH : DISPLAY;
}

static int end_of(const Need *need)
{
    return need->use.first + need->use.count;
}

/* The system's variables have their own lengths, a copy may go anywhere, and FFxx hides a display. */
static bool has_own_words(const Need *need)
{
    return need->use.first >= FIRST_USER_WORD && need->record->row->id != DGUS_COPY &&
           !(role_of(need) == DISPLAY && need->vp >= DGUS_FIRST_HIDING_VP);
}

static bool have_same_descriptor(const DgusRecord *a, const DgusRecord *b)
{
    return dgus_descriptor_bytes(a->bytes) == dgus_descriptor_bytes(b->bytes) &&
           memcmp(a->bytes + DGUS_DESCRIPTOR_START, b->bytes + DGUS_DESCRIPTOR_START,
                  dgus_descriptor_bytes(a->bytes)) == 0;
}

/* `later` begins within `earlier`, or with it. */
static bool is_meant(const Need *earlier, const Need *later)
{
    if (role_of(earlier) == DESCRIPTOR && role_of(later) == DESCRIPTOR)
        return earlier->use.first == later->use.first && have_same_descriptor(earlier->record, later->record);
    if (role_of(later) == TOUCH && role_of(earlier) != TOUCH && end_of(later) <= end_of(earlier))
        return true;
    if (role_of(earlier) == DESCRIPTOR || role_of(later) == DESCRIPTOR)
        return false;
    /* A text input may begin a word before its variable. */
    return earlier->use.first == later->use.first || earlier->vp == later->use.first;
}

static void describe(const Need *need, Buffer *out)
{
    buffer_printf(out, "%s 0x%04X",
                  need->use.is_descriptor               ? "the descriptor"
                  : need->record->row->id == DGUS_CURVE ? "the buffer"
                                                        : "the variable",
                  need->use.first);
    if (need->use.count > 1)
        buffer_printf(out, "-0x%04X", end_of(need) - 1);
    buffer_printf(out, " of %s", dgus_where(need->record).text);
}

static void report_overlap(Device *device, const Need *earlier, const Need *later)
{
    Buffer both = {0};
    describe(earlier, &both);
    buffer_puts(&both, " overlaps ");
    describe(later, &both);
    DgusId id = earlier->record->row->id;
    bool is_text =
        !earlier->use.is_descriptor && (id == DGUS_TEXT || id == DGUS_TEXT_INPUT || id == DGUS_CHINESE_INPUT);
    report(device, D_VARIABLE_OVERLAP, "%s, so one may change the other; move one%s", buffer_text(&both),
           is_text ? ", or shorten the text" : "");
    buffer_free(&both);
}

void dgus_check_overlaps(Device *device, const Needs *needs)
{
    Furthest furthest[ROLES] = {0};
    for (size_t i = 0; i < needs->count; i++) {
        const Need *need = &needs->items[i];
        if (!has_own_words(need))
            continue;
        for (Furthest *earlier = furthest; earlier < furthest + ROLES; earlier++) {
            if (!earlier->need || earlier->is_reported || need->use.first >= end_of(earlier->need) ||
                is_meant(earlier->need, need))
                continue;
            report_overlap(device, earlier->need, need);
            earlier->is_reported = true;
            break;
        }
        Furthest *own = &furthest[role_of(need)];
        if (!own->need || end_of(need) > end_of(own->need))
            *own = (Furthest){need, own->need && own->is_reported && own->need->use.first == need->use.first};
    }
}
