/* The display controls of the page: which of them must be sketched again, and what that damages. */
#include "kernels/dgus2/display/sketch.h"
#include "kernels/dgus2/system/system.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Some controls write variables that others show. Past so many rounds of that, they are going in a circle. */
enum { MOST_ROUNDS = 8 };
#define EFFORT_OF_A_PAGE ((int64_t)1 << 31)

#define SKETCHER_OF(ID, id, ...) [DGUS_##ID] = sketch_##id,
static Sketcher *const sketchers[DGUS_DISPLAYS] = {EACH_DGUS_DISPLAY(SKETCHER_OF)};

static void name_subject(Subject *subject)
{
    const DgusRecord *record = subject->record;
    const char *kind = subject->control.row->name;
    if (subject->control.vp == DGUS_NONE)
        snprintf(subject->name, sizeof subject->name, "the %s on page %d", kind, record->page);
    else
        snprintf(subject->name, sizeof subject->name, "the %s at 0x%04X on page %d", kind,
                 (unsigned)subject->control.vp, record->page);
}

/* Returns whether the descriptor has changed. */
static bool follow_descriptor(Sketch *sketch, Subject *subject)
{
    if (subject->control.sp == DGUS_NONE)
        return false;
    uint8_t descriptor[sizeof subject->descriptor];
    Bytes live = sketch_bytes(sketch, subject->control.sp, dgus_descriptor_bytes(subject->record->bytes));
    memcpy(descriptor, subject->descriptor, sizeof descriptor);
    memcpy(descriptor, live.data, live.size);
    if (memcmp(descriptor, subject->descriptor, sizeof descriptor) == 0)
        return false;
    memcpy(subject->descriptor, descriptor, sizeof descriptor);
    dgus_decode_descriptor(subject->record->bytes, descriptor, &subject->control);
    name_subject(subject);
    return true;
}

/* sketch_mark zeroes the bytes that a mark's kind does not use. */
static bool are_same(const void *mark, const void *other)
{
    return memcmp(mark, other, sizeof(Mark)) == 0;
}

static Rect box_of_differences(const Marks *old, const Marks *new)
{
    Rect box = NO_RECT;
    for (size_t i = 0; i < old->count || i < new->count; i++) {
        if (i < old->count && i < new->count &&are_same(&old->items[i], &new->items[i]))
            continue;
        if (i < old->count)
            box = rect_union(box, old->items[i].box);
        if (i < new->count)
            box = rect_union(box, new->items[i].box);
    }
    return box;
}

static void adopt_sketch(Drawing *drawing, Shown *shown)
{
    damage_add(drawing, box_of_differences(&shown->marks, &drawing->spare));
    shown->marks.count = 0;
    shown->box = shown->indivisible = NO_RECT;
    LIST_RESERVE(shown->marks, drawing->spare.count);
    for (size_t i = 0; i < drawing->spare.count; i++) {
        const Mark *mark = &drawing->spare.items[i];
        shown->marks.items[shown->marks.count++] = *mark;
        shown->box = rect_union(shown->box, mark->box);
        if (mark_is_indivisible(mark))
            shown->indivisible = rect_union(shown->indivisible, mark->box);
    }
}

static void file_control(Drawing *drawing, const Shown *shown)
{
    size_t index = (size_t)(shown - drawing->shown.items);
    for (size_t i = 0; i < shown->read_count; i++)
        lookup_add_words(&drawing->lookup, index, shown->reads[i]);
    lookup_add_area(&drawing->lookup, index, shown->box);
    set_put(&drawing->timed, index, shown->due != NEVER);
    set_put(&drawing->indivisible, index, !rect_is_empty(shown->indivisible));
    drawing->has_clock |= shown->follows_clock;
}

static void sketch_again(Device *device, Shown *shown, bool may_write)
{
    Drawing *drawing = dgus(device)->drawing;
    Subject *subject = shown->subject;
    Sketch sketch = {.device = device,
                     .shown = shown,
                     .marks = &drawing->spare,
                     .clip = screen_bounds(&device->screen),
                     .effort = EFFORT_OF_A_PAGE / max_int(1, (int)drawing->shown.count),
                     .explains = shown->has_news,
                     .may_write = may_write};
    drawing->spare.count = shown->read_count = 0;
    shown->due = NEVER;
    shown->has_news = shown->follows_clock = false;
    sketch.is_new = follow_descriptor(&sketch, subject) || subject->is_new;
    subject->is_new = false;

    Topic topic = device->topic;
    device->topic = (Topic){.frame = topic.frame, .subject = subject->name};
    if (!dgus_is_hidden(&subject->control))
        sketchers[subject->control.row->id](&sketch, &subject->control);
    if (sketch.effort < 0 && sketch.explains)
        report_as_note(device, D_ODD_CONTROL,
                       "it asks for more drawing than vlcm gives one control, so the rest is left out");
    device->topic = topic;
    adopt_sketch(drawing, shown);
    file_control(drawing, shown);
}

static void forget_controls(Drawing *drawing)
{
    for (size_t i = 0; i < drawing->shown.count; i++)
        free(drawing->shown.items[i].marks.items);
    free(drawing->subjects);
    drawing->shown.count = 0;
    drawing->has_clock = false;
    drawing->timed = drawing->indivisible = (ControlSet){0};
    memset(&drawing->lookup, 0, sizeof drawing->lookup);
}

static void gather_controls(Device *device, Drawing *drawing)
{
    size_t count;
    const DgusRecord *records = dgus_page_records(&dgus(device)->displays, drawing->page, &count);
    count = min_size(count, MOST_CONTROLS);
    forget_controls(drawing);
    drawing->subjects = xcalloc(count, sizeof(Subject));
    for (size_t i = 0; i < count; i++) {
        Subject *subject = &drawing->subjects[i];
        subject->record = &records[i];
        dgus_decode(records[i].row, records[i].bytes, &subject->control);
        memcpy(subject->descriptor, records[i].bytes + DGUS_DESCRIPTOR_START, sizeof subject->descriptor);
        name_subject(subject);
        LIST_ADD(drawing->shown, (Shown){.subject = subject});
    }
}

/* A turn to the page that shows starts its animations again, and by itself damages nothing. */
static void follow_page(Device *device, Drawing *drawing)
{
    if (drawing->has_started && drawing->page_turns == dgus(device)->page_turns)
        return;
    drawing->page_turns = dgus(device)->page_turns;
    drawing->is_all_stale = true;
    if (!drawing->has_started || drawing->page != device->display.page) {
        drawing->page = device->display.page;
        gather_controls(device, drawing);
        damage_add(drawing, screen_bounds(&device->screen));
    }
    for (size_t i = 0; i < drawing->shown.count; i++) {
        drawing->subjects[i].motion = (Motion){0};
        drawing->subjects[i].is_new = true;
    }
}

static void fetch_picture(Device *device, Drawing *drawing)
{
    Surface *picture = (Surface *)dgus_page_picture(device, drawing->page);
    if (picture == drawing->picture)
        return;
    surface_release(drawing->picture);
    drawing->picture = picture ? surface_retain(picture) : NULL;
    damage_add(drawing, screen_bounds(&device->screen));
}

/* The host may have set the clock, which no variable need show. */
static bool has_clock_moved(const Device *device, Drawing *drawing)
{
    Date date = system_date(device);
    Time second_ends = device->clock.now + rtc_until_next_second(device);
    bool has_moved = memcmp(&date, &drawing->date, sizeof date) != 0 || second_ends != drawing->second_ends;
    drawing->date = date;
    drawing->second_ends = second_ends;
    return has_moved;
}

static void note_write(Drawing *drawing, Words words)
{
    if (drawing->has_started && words.first < DGUS_WORDS)
        memset(drawing->was_written + words.first, true, min_size(words.count, DGUS_WORDS - words.first));
    ControlSet readers = lookup_words(&drawing->lookup, words);
    for (size_t index; set_take(&readers, &index);) {
        Shown *shown = &drawing->shown.items[index];
        for (size_t i = 0; i < shown->read_count; i++)
            shown->has_news |= words_overlap(shown->reads[i], words);
        if (shown->has_news)
            set_put(&drawing->stale, index, true);
    }
}

/* The writes that the handlers make are kept apart from those that they are answering. */
static void sketch_stale_controls(Device *device, Drawing *drawing, bool may_write)
{
    WordList *written = &dgus(device)->variables.written, answered = *written;
    *written = drawing->answered;
    written->count = 0;
    drawing->answered = answered;
    for (size_t i = 0; i < answered.count; i++)
        note_write(drawing, answered.items[i]);
    for (size_t i; set_take(&drawing->stale, &i);)
        sketch_again(device, &drawing->shown.items[i], may_write);
    drawing->due = NEVER;
    ControlSet timed = drawing->timed;
    for (size_t i; set_take(&timed, &i);)
        if (drawing->shown.items[i].due < drawing->due)
            drawing->due = drawing->shown.items[i].due;
}

void scene_update(Device *device)
{
    Drawing *drawing = dgus(device)->drawing;
    follow_page(device, drawing);
    bool has_moved = (drawing->has_clock || drawing->is_all_stale) && has_clock_moved(device, drawing);
    bool is_due = drawing->due <= device->clock.now && !drawing->timer.running;
    if (drawing->is_all_stale)
        fetch_picture(device, drawing);
    bool is_any_stale = drawing->is_all_stale || has_moved || is_due;
    for (size_t i = 0; is_any_stale && i < drawing->shown.count; i++) {
        Shown *shown = &drawing->shown.items[i];
        shown->has_news = drawing->is_all_stale;
        set_put(&drawing->stale, i,
                shown->has_news || (has_moved && shown->follows_clock) || shown->due <= device->clock.now);
    }
    drawing->is_all_stale = false;
    for (int round = 1; dgus(device)->variables.written.count || (is_any_stale && round == 1); round++) {
        sketch_stale_controls(device, drawing, round < MOST_ROUNDS);
        drawing->has_started = true;
    }
}

void scene_free(Drawing *drawing)
{
    forget_controls(drawing);
    free(drawing->shown.items);
    free(drawing->spare.items);
    free(drawing->answered.items);
    surface_release(drawing->picture);
}
