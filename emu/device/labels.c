#include "device/labels.h"

#include "render/spans.h"

#include <stdlib.h>
#include <string.h>

enum { GRID = 8 };

void labels_free(Labels *labels)
{
    free(labels->labels.items);
    free(labels->cells.items);
    *labels = (Labels){0};
}

static Cell *cells_of(const Labels *labels, const Label *label)
{
    return labels->cells.items + label->first_cell;
}

/* The target may be the source, which squeezes out the cells of labels that are gone. */
static void copy_from(Labels *target, const Labels *source, size_t first_label)
{
    size_t count = source->labels.count, kept = 0, cells = 0;
    LIST_RESERVE(target->labels, count);
    LIST_RESERVE(target->cells, source->cells.count);
    for (size_t i = first_label; i < count; i++) {
        Label label = source->labels.items[i];
        memmove(target->cells.items + cells, cells_of(source, &label), label.cell_count * sizeof(Cell));
        label.first_cell = cells;
        cells += label.cell_count;
        target->labels.items[kept++] = label;
    }
    target->labels.count = kept;
    target->cells.count = cells;
}

void labels_copy(Labels *target, const Labels *source)
{
    copy_from(target, source, 0);
    target->starting = true;
}

static void make_room(Labels *labels)
{
    if (labels->cells.count < labels->cells.capacity && labels->labels.count < MAX_LABELS)
        return;
    bool full = labels->labels.count >= MAX_LABELS;
    copy_from(labels, labels, full ? MAX_LABELS / 4 : 0);
    if (labels->cells.count > MAX_LABEL_CELLS / 2)
        copy_from(labels, labels, labels->labels.count / 4);
    LIST_RESERVE(labels->cells, labels->cells.count * 2 + 256);
}

static bool is_space(const Cell *cell)
{
    return cell->code == ' ' || cell->code == 0;
}

/* Whether a string is worth listing for this cell's sake. */
static bool is_telling(const Cell *cell)
{
    return !cell->gone && !cell->repeated && !is_space(cell);
}

/* A cell of one colour shows nothing: it was erased bit by bit, or drawn in the background colour. */
static bool shows(const Cell *cell, const Surface *page)
{
    Rect box = rect_intersection(cell->box, surface_bounds(page));
    return !cell->gone && !rect_is_empty(box) &&
           (is_space(cell) || cell->veiled || !surface_is_plain(page, box));
}

static void drop_label(Labels *labels, size_t index)
{
    Label *label = &labels->labels.items[index];
    labels->starting |= index == labels->labels.count - 1;
    labels->changed = true;
    memmove(label, label + 1, (--labels->labels.count - index) * sizeof *label);
}

/* Steps *index down to the next label that touches `area`, and is false if there is none. */
static inline bool find_touching(const Labels *labels, Rect area, size_t *index)
{
    for (size_t i = *index; i--;) {
        Rect bounds = labels->labels.items[i].bounds;
        bool is_on_another_line = bounds.ye < area.ys || bounds.ys > area.ye;
        if (!is_on_another_line && rects_overlap(bounds, area)) {
            *index = i;
            return true;
        }
    }
    return false;
}

bool labels_touch(const Labels *labels, Rect area)
{
    return find_touching(labels, area, &(size_t){labels->labels.count});
}

typedef void CellChange(Cell *cell, void *context);

/* Changes each cell of a label that touches `area`, and drops the label if it has nothing left. */
static inline void change_label(Labels *labels, size_t index, Rect area, CellChange *change, void *context)
{
    Label *label = &labels->labels.items[index];
    Rect bounds = NO_RECT;
    bool is_kept = false;
    for (Cell *cell = cells_of(labels, label), *end = cell + label->cell_count; cell < end; cell++) {
        if (!cell->gone && rects_overlap(cell->box, area))
            change(cell, context);
        if (!cell->gone)
            bounds = rect_union(bounds, cell->box);
        is_kept |= is_telling(cell);
    }
    label->bounds = bounds;
    labels->changed = true;
    if (!is_kept)
        drop_label(labels, index);
}

static inline void change_area(Labels *labels, Rect area, CellChange *change, void *context)
{
    for (size_t i = labels->labels.count; find_touching(labels, area, &i);)
        change_label(labels, i, area, change, context);
}

static int grid_line(int start, int length, int index)
{
    return start + (2 * index + 1) * length / (2 * GRID);
}

static bool has_hole_at(const Paint *paint, int x, int y)
{
    return key_hides(paint->key, *surface_at(paint->source, x - paint->origin.x, y - paint->origin.y));
}

static void cover_cell(Cell *cell, void *context)
{
    const Paint *paint = context;
    if (paint->coverage == COVERS_ALL && rect_contains(paint->area, cell->box)) {
        cell->gone = true;
        return;
    }
    int xs[GRID];
    uint64_t columns = 0;
    for (int column = 0; column < GRID; column++) {
        xs[column] = grid_line(cell->box.xs, rect_width(cell->box), column);
        columns |= (uint64_t)(xs[column] >= paint->area.xs && xs[column] <= paint->area.xe) << column;
    }
    for (int row = 0; columns && row < GRID; row++) {
        int y = grid_line(cell->box.ys, rect_height(cell->box), row);
        uint64_t squares = y >= paint->area.ys && y <= paint->area.ye ? columns : 0;
        for (int column = 0; paint->coverage == COVERS_KEYED && column < GRID; column++)
            if (squares >> column & 1 && has_hole_at(paint, xs[column], y))
                squares &= ~((uint64_t)1 << column);
        cell->covered |= squares << row * GRID;
    }
    cell->gone = count_ones(cell->covered) > GRID * GRID / 2;
}

void labels_cover(Labels *labels, const Paint *paint)
{
    if (paint->coverage == COVERS_LITTLE)
        return;
    for (size_t i = labels->labels.count; find_touching(labels, paint->area, &i);) {
        if (paint->coverage == COVERS_ALL && rect_contains(paint->area, labels->labels.items[i].bounds))
            drop_label(labels, i);
        else
            change_label(labels, i, paint->area, cover_cell, (void *)paint);
    }
}

static void veil_cell(Cell *cell, void *page)
{
    cell->veiled = shows(cell, page);
    cell->gone = !cell->veiled;
}

void labels_veil(Labels *labels, const Surface *page, Rect area)
{
    change_area(labels, area, veil_cell, (void *)page);
}

typedef struct Meeting {
    const Impression *impression;
    Rect box;
    Overprint result;
} Meeting;

/* Counts the pixels of `area` that the ink will leave alone, and those of them that have a colour. */
static size_t count_uninked(const Meeting *meeting, Rect area, Pixel colour, size_t *coloured)
{
    const Impression *impression = meeting->impression;
    size_t count = *coloured = 0;
    area = rect_intersection(area, surface_bounds(impression->page));
    for (int y = area.ys; y <= area.ye; y++) {
        for (int x = area.xs; x <= area.xe; x++) {
            if (rect_has_point(meeting->box, (Point){x, y}) &&
                bitmap_at(impression->ink, x - impression->at.x, y - impression->at.y))
                continue;
            count++;
            *coloured += *surface_at(impression->page, x, y) == colour;
        }
    }
    return count;
}

static bool has_background_colour(const Meeting *meeting)
{
    size_t same, all = count_uninked(meeting, meeting->box, meeting->impression->colour, &same);
    return same * 2 > all;
}

/* Nothing does if all around the new ink has one colour, which a corner of the cell will have too. */
static bool shows_through(const Meeting *meeting, const Cell *cell)
{
    const Surface *page = meeting->impression->page;
    Rect box = rect_intersection(cell->box, surface_bounds(page));
    size_t same = 0;
    return cell->veiled || (!rect_is_empty(box) &&
                            count_uninked(meeting, box, *surface_at(page, box.xe, box.ys), &same) != same);
}

static void meet_cell(Cell *cell, void *context)
{
    Meeting *meeting = context;
    Rect box = rect_intersection(meeting->box, surface_bounds(meeting->impression->page));
    if (rect_area(rect_intersection(cell->box, box)) * 2 <= min_size(rect_area(cell->box), rect_area(box)))
        return;
    bool coincides = memcmp(&cell->box, &box, sizeof box) == 0,
         is_same = cell->code == meeting->impression->code;
    if (is_space(cell)) {
        cell->gone = coincides;
        return;
    }
    meeting->result.erases = has_background_colour(meeting);
    if (coincides && is_same) {
        cell->gone = meeting->result.erases;
        cell->repeated = true;
    } else if (!shows_through(meeting, cell)) {
        cell->gone = true;
    } else if (!is_same && !cell->repeated &&
               !meeting->result.erases) { /* the same one, moved, is a shadow */
        meeting->result.under = cell;
    }
}

Overprint labels_overprint(Labels *labels, const Impression *impression)
{
    Meeting meeting = {.impression = impression, .box = rect_at(impression->at, impression->ink.size)};
    if (!is_space(&(Cell){.code = impression->code}))
        change_area(labels, meeting.box, meet_cell, &meeting);
    return meeting.result;
}

void labels_start_string(Labels *labels)
{
    labels->starting = true;
}

static bool has_room_for(const Labels *labels, size_t cells)
{
    return labels->cells.count + cells <= labels->cells.capacity && labels->labels.count + 1 < MAX_LABELS;
}

/* Gives the newest label more cells within `box`, and returns them for the caller to fill in. */
static inline Cell *extend_label(Labels *labels, size_t cells, Rect box, Encoding encoding)
{
    if (labels->starting || !labels->labels.count) {
        LIST_ADD(labels->labels, (Label){box, labels->cells.count, cells, encoding});
    } else {
        Label *label = &labels->labels.items[labels->labels.count - 1];
        label->bounds = rect_union(label->bounds, box);
        label->cell_count += cells;
    }
    labels->starting = false;
    labels->changed = true;
    labels->cells.count += cells;
    return labels->cells.items + labels->cells.count - cells;
}

static void add_cell(Labels *labels, const Cell *cell, Encoding encoding)
{
    if (labels->lister.list)
        return;
    make_room(labels);
    *extend_label(labels, 1, cell->box, encoding) = *cell;
}

void labels_add(Labels *labels, Rect box, Encoding encoding, Code code)
{
    add_cell(labels, &(Cell){.box = box, .code = code}, encoding);
}

void labels_add_row(Labels *labels, Rect box, Encoding encoding, Bytes text)
{
    int width = rect_width(box) / (int)text.size;
    Cell *cells = !labels->lister.list && has_room_for(labels, text.size)
                      ? extend_label(labels, text.size, box, encoding)
                      : NULL;
    for (size_t i = 0; i < text.size; i++, box.xs += width) {
        Rect share = {box.xs, box.ys, box.xs + width - 1, box.ye};
        if (cells)
            cells[i] = (Cell){.box = share, .code = text.data[i]};
        else
            labels_add(labels, share, encoding, text.data[i]);
    }
}

static void roll_label(Labels *labels, Label *label, Rect area, Point distance, bool wraps)
{
    label->bounds = NO_RECT;
    for (Cell *cell = cells_of(labels, label), *end = cell + label->cell_count; cell < end; cell++) {
        Point centre = rect_centre(cell->box), move = {0, 0};
        if (rect_has_point(area, centre)) {
            int width = rect_width(area), height = rect_height(area);
            move.x = area.xs + ((centre.x - area.xs + distance.x) % width + width) % width - centre.x;
            move.y = area.ys + ((centre.y - area.ys + distance.y) % height + height) % height - centre.y;
            cell->gone |= !wraps && (move.x != distance.x || move.y != distance.y);
        }
        cell->box = rect_moved(cell->box, move.x, move.y);
        cell->scrolled = (Point){cell->scrolled.x + move.x, cell->scrolled.y + move.y};
        label->bounds = rect_union(label->bounds, cell->box);
    }
}

void labels_roll(Labels *labels, Rect area, int dx, int dy, bool wraps)
{
    for (size_t i = 0; i < labels->labels.count; i++)
        if (rects_overlap(labels->labels.items[i].bounds, area))
            roll_label(labels, &labels->labels.items[i], area, (Point){dx, dy}, wraps);
    labels->changed = true;
}

void labels_restore(Labels *labels, const Labels *saved, Rect area)
{
    for (size_t i = 0; i < saved->labels.count; i++) {
        const Label *label = &saved->labels.items[i];
        labels_start_string(labels);
        for (const Cell *cell = cells_of(saved, label), *end = cell + label->cell_count; cell < end; cell++) {
            if (!cell->gone && rect_has_point(area, rect_centre(cell->box)))
                add_cell(labels, cell, label->encoding);
            else
                labels_start_string(labels);
        }
    }
}

void labels_turn(Labels *labels, Size page, int quarter_turns)
{
    if (!quarter_turns)
        return;
    for (size_t i = 0; i < labels->labels.count; i++)
        labels->labels.items[i].bounds = rect_turned(labels->labels.items[i].bounds, page, quarter_turns);
    for (size_t i = 0; i < labels->cells.count; i++)
        labels->cells.items[i].box = rect_turned(labels->cells.items[i].box, page, quarter_turns);
}

/* Returns the box around what it spelled. */
static Rect spell(const Cell *first, const Cell *end, Encoding encoding, Buffer *out)
{
    while (first < end && is_space(first))
        first++;
    while (first < end && is_space(end - 1))
        end--;
    size_t count = (size_t)(end - first);
    Code *codes = xcalloc(count, sizeof *codes);
    Rect box = NO_RECT;
    for (size_t i = 0; i < count; i++) {
        codes[i] = first[i].code;
        box = rect_union(box, first[i].box);
    }
    encoding_append_utf8(encoding, codes, count, out);
    free(codes);
    return box;
}

void labels_spell_string_of(const Labels *labels, const Cell *cell, Buffer *out)
{
    for (size_t i = 0; i < labels->labels.count; i++) {
        const Label *label = &labels->labels.items[i];
        const Cell *first = cells_of(labels, label), *end = first + label->cell_count;
        if (cell >= first && cell < end)
            spell(first, end, label->encoding, out);
    }
}

static void add_string(TextList *list, const Cell *first, const Cell *end, Encoding encoding)
{
    const Cell *telling = first;
    while (telling < end && !is_telling(telling))
        telling++;
    if (telling == end)
        return;
    Buffer text = {0};
    Rect box = spell(first, end, encoding, &text);
    LIST_ADD(*list, (vlcm_text){buffer_text(&text), box});
}

static int in_reading_order(const void *first, const void *second)
{
    const vlcm_text *a = first, *b = second;
    if (a->box.ys != b->box.ys)
        return a->box.ys - b->box.ys;
    return a->box.xs != b->box.xs ? a->box.xs - b->box.xs : strcmp(a->text, b->text);
}

void labels_read(const Labels *labels, const Surface *page, TextList *list)
{
    text_list_free(list);
    bool is_listed = labels->lister.list;
    if (is_listed)
        labels = labels->lister.list(labels->lister.context);
    for (size_t i = 0; i < labels->labels.count; i++) {
        const Label *label = &labels->labels.items[i];
        const Cell *start = cells_of(labels, label), *end = start + label->cell_count;
        for (const Cell *cell = start; cell < end; cell++) {
            bool showing = is_listed ? !cell->gone : shows(cell, page);
            if (!showing ||
                (cell > start && memcmp(&cell->scrolled, &cell[-1].scrolled, sizeof(Point)) != 0)) {
                add_string(list, start, cell, label->encoding);
                start = showing ? cell : cell + 1;
            }
        }
        add_string(list, start, end, label->encoding);
    }
    if (list->count)
        qsort(list->items, list->count, sizeof *list->items, in_reading_order);
}

void text_list_free(TextList *list)
{
    for (size_t i = 0; i < list->count; i++)
        free((char *)list->items[i].text);
    free(list->items);
    *list = (TextList){0};
}
