#include "kernels/dgus2/display/sketch.h"

#include "kernels/dgus2/display/text_value.h"

enum {
    USUAL_MARGIN = 12,
    FILTER_BITS = 0x3F,
    MIXING_LAYER = 3,
    EFFORT_OF_A_MARK = 2048,
    EFFORT_OF_FLOODING = 8
};

static void depend_on(Sketch *sketch, Words words)
{
    Shown *shown = sketch->shown;
    for (size_t i = 0; i < shown->read_count; i++) {
        if (shown->reads[i].first == words.first) {
            shown->reads[i].count = (unsigned)max_int((int)shown->reads[i].count, (int)words.count);
            return;
        }
    }
    if (shown->read_count < MOST_READS)
        shown->reads[shown->read_count++] = words;
    else
        shown->reads[0] = (Words){0, DGUS_WORDS};
}

Bytes sketch_bytes(Sketch *sketch, int address, size_t size)
{
    depend_on(sketch, words_of(address, size));
    return dgus_bytes(sketch->device, (unsigned)address, size);
}

int sketch_word(Sketch *sketch, int address)
{
    depend_on(sketch, words_of(address, 2));
    return (int)dgus_word(sketch->device, (unsigned)address);
}

int sketch_value(Sketch *sketch, const DgusControl *control)
{
    return dgus_part_value(control->part, (unsigned)sketch_word(sketch, control->vp));
}

Bytes sketch_string(Sketch *sketch, int address, size_t most, Encoding encoding)
{
    Bytes text = text_before_end_mark(dgus_bytes(sketch->device, (unsigned)address, most), encoding);
    depend_on(sketch, words_of(address, min_size(text.size + 2, most)));
    return text;
}

void sketch_store(Sketch *sketch, int address, int value)
{
    if (sketch_word(sketch, address) != (uint16_t)value && sketch->may_write)
        dgus_store_word(sketch->device, (unsigned)address, (uint16_t)value);
}

bool sketch_just_got(const Sketch *sketch, Words words)
{
    const WordList *written = &dgus(sketch->device)->drawing->answered;
    for (size_t i = 0; i < written->count; i++)
        if (words_overlap(written->items[i], words))
            return true;
    return false;
}

Reporter *sketch_reporter(const Sketch *sketch, Words words)
{
    const Drawing *drawing = dgus(sketch->device)->drawing;
    for (unsigned word = words.first; word < words.first + words.count && word < DGUS_WORDS; word++)
        if (drawing->was_written[word])
            return report;
    return report_as_note;
}

int64_t sketch_steps(const Sketch *sketch, Time since, Time step)
{
    return (int64_t)((sketch->device->clock.now - since) / step);
}

void sketch_await_step(Sketch *sketch, Time since, Time step)
{
    Time due = since + (Time)(sketch_steps(sketch, since, step) + 1) * step;
    if (due < sketch->shown->due)
        sketch->shown->due = due;
}

static int64_t effort_of(MarkKind kind, Rect box)
{
    int64_t pixels = (int64_t)rect_area(box);
    if (kind == MARK_LINE || kind == MARK_ARC)
        pixels = (int64_t)(rect_width(box) + rect_height(box)) * 32;
    return EFFORT_OF_A_MARK + (kind == MARK_CHARACTER ? 0
                               : kind == MARK_FLOOD   ? EFFORT_OF_FLOODING * pixels
                                                      : pixels);
}

Mark *sketch_mark(Sketch *sketch, MarkKind kind, Rect box, Pixel colour)
{
    box = rect_intersection(box, sketch->clip);
    if (rect_is_empty(box) || sketch->effort < 0)
        return &sketch->discarded;
    sketch->effort -= effort_of(kind, box);
    static const Mark blank;
    LIST_ADD(*sketch->marks, blank);
    Mark *mark = &sketch->marks->items[sketch->marks->count - 1];
    mark->kind = kind;
    mark->box = box;
    mark->colour = colour;
    return mark;
}

void sketch_line(Sketch *sketch, Point from, Point to, Pixel colour, int pen)
{
    Rect box = rect_between(from, to);
    Mark *mark =
        sketch_mark(sketch, MARK_LINE, (Rect){box.xs, box.ys, box.xe + pen - 1, box.ye + pen - 1}, colour);
    mark->line.from = from;
    mark->line.to = to;
    mark->line.pen = pen;
}

void sketch_outline(Sketch *sketch, Rect box, Pixel colour, int pen)
{
    const Point corners[] = {{box.xs, box.ys}, {box.xe, box.ys}, {box.xe, box.ye}, {box.xs, box.ye}};
    for (size_t i = 0; i < COUNT(corners); i++)
        sketch_line(sketch, corners[i], corners[(i + 1) % COUNT(corners)], colour, pen);
}

Blend blend_of(const DgusControl *control)
{
    Blend blend = PLAIN_BLEND;
    if (!control->opaque)
        blend.margin = control->filter ? control->filter & FILTER_BITS : USUAL_MARGIN;
    if (control->layer == MIXING_LAYER) {
        blend.own = control->icon_brightness;
        blend.ground = control->ground_brightness;
    }
    return blend;
}

Size sketch_measure(Sketch *sketch, Source source)
{
    const Surface *picture = sketch->effort < 0 ? NULL : source_picture(sketch->device, source);
    sketch->effort -= EFFORT_OF_A_MARK;
    return picture ? picture->size : (Size){0, 0};
}

static void fill_in_picture(Mark *mark, Source source, Rotation placing, Blend blend)
{
    mark->picture.source = source;
    mark->picture.blend = blend;
    mark->picture.at = placing.target;
    mark->picture.corner = placing.pivot;
    mark->picture.half_degrees = placing.half_degrees;
}

void sketch_cut(Sketch *sketch, Source source, Rect cut, Point at, Blend blend)
{
    fill_in_picture(sketch_mark(sketch, MARK_PICTURE, rect_at(at, rect_size(cut)), 0), source,
                    (Rotation){rect_corner(cut), at, 0}, blend);
}

void sketch_picture(Sketch *sketch, Source source, Point at, Blend blend)
{
    sketch_cut(sketch, source, rect_at((Point){0, 0}, sketch_measure(sketch, source)), at, blend);
}

void sketch_turned(Sketch *sketch, Source source, Rotation rotation, Blend blend)
{
    Rect whole = rect_at((Point){0, 0}, sketch_measure(sketch, source));
    if (!rect_is_empty(whole))
        fill_in_picture(sketch_mark(sketch, MARK_TURNED_PICTURE, rotated_bounds(whole, rotation), 0), source,
                        rotation, blend);
}

Letter sketch_letter(Sketch *sketch, const Lettering *lettering, Code code)
{
    Letter letter = letter_of(sketch->device, lettering, code);
    sketch->effort -= EFFORT_OF_A_MARK + letter.face.cell.width * letter.face.cell.height;
    return letter;
}

void sketch_glyph(Sketch *sketch, const Lettering *lettering, const Letter *letter, Point at)
{
    if (!letter->has_ink)
        return;
    Mark *mark = sketch_mark(sketch, MARK_GLYPH, rect_at(at, letter->size), lettering->colour);
    mark->glyph.at = (Point){at.x - letter->skipped, at.y};
    mark->glyph.face = letter->face;
    mark->glyph.code = letter->code;
}

void sketch_character(Sketch *sketch, const Lettering *lettering, Code code, Rect cell)
{
    Mark *mark = sketch_mark(sketch, MARK_CHARACTER, cell, 0);
    mark->character.encoding = lettering->encoding;
    mark->character.code = code;
    mark->character.begins_line = sketch->begins_line;
    sketch->begins_line &= mark == &sketch->discarded;
}

void sketch_ascii(Sketch *sketch, const Lettering *lettering, Point at, Bytes text, bool is_listed)
{
    sketch->begins_line = true;
    for (size_t i = 0; i < text.size; i++) {
        Letter letter = sketch_letter(sketch, lettering, text.data[i]);
        if (sketch->explains && (!letter.has_ink || (i == 0 && sketch->is_new)))
            letter_check(sketch->device, report_as_note, lettering, &letter);
        sketch_glyph(sketch, lettering, &letter, at);
        if (is_listed)
            sketch_character(sketch, lettering, letter.code, rect_at(at, letter.size));
        at.x += letter.size.width;
    }
}

int alignment_shift(int align, int spare)
{
    return align == DGUS_RIGHT ? spare : align == DGUS_CENTRE ? spare / 2 : 0;
}
