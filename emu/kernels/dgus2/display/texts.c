/* Text in a box, and text that rolls. */
#include "kernels/dgus2/display/sketch.h"
#include "kernels/dgus2/display/text_value.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROLLING_BYTES = 1024 };

typedef struct Text {
    Lettering lettering;
    Buffer bytes;
    size_t next;
    Reporter *say;
    bool needs_check[2][2]; /* by whether a letter is wide, and whether it has ink */
    LIST(Letter) letters;
} Text;

static Text open_text(Sketch *sketch, const DgusControl *control, int address, size_t most, bool is_trimmed)
{
    Text text = {.lettering = lettering_of_text(control->encoding, control->font, control->second_font,
                                                control->size, control->colour)};
    text.lettering.is_trimmed = is_trimmed;
    text.lettering.gap = control->gap;
    Bytes stored = sketch_string(sketch, address, most, text.lettering.encoding);
    text_gather_characters(stored, text.lettering.encoding, &text.bytes);
    text.say = sketch_reporter(sketch, words_of(address, stored.size));
    Bytes bytes = {text.bytes.data, text.bytes.size};
    if (sketch->explains && judge_encoding(sketch->device, text.say, text.lettering.encoding, bytes))
        memset(text.needs_check, true, sizeof text.needs_check);
    return text;
}

static void close_text(Text *text)
{
    buffer_free(&text->bytes);
    free(text->letters.items);
}

static bool next_code(Text *text, Code *code)
{
    if (text->next == text->bytes.size)
        return false;
    text->next += encoding_next(text->lettering.encoding, text->bytes.data + text->next,
                                text->bytes.size - text->next, code);
    return true;
}

static void skip_line_feed(Text *text)
{
    size_t before = text->next;
    Code code;
    if (next_code(text, &code) && code != '\n')
        text->next = before;
}

/* Each font is checked at its first letter, and at the first that it lacks. */
static void add_letter(Sketch *sketch, Text *text, Letter letter)
{
    bool *needs_check = &text->needs_check[letter.code > 0xFF][letter.has_ink];
    if (*needs_check && letter.code != ' ') {
        *needs_check = false;
        letter_check(sketch->device, text->say, &text->lettering, &letter);
    }
    LIST_ADD(text->letters, letter);
}

typedef struct TextLine {
    size_t first, count; /* of the letters */
    Point at;
    Size size; /* without the last gap */
} TextLine;

/* Takes letters until the line ends, and returns whether another line follows. */
static bool fill_line(Sketch *sketch, const DgusControl *control, Text *text, TextLine *line)
{
    size_t before = text->next;
    for (Code code; sketch->effort >= 0 && next_code(text, &code); before = text->next) {
        if (code == '\r')
            skip_line_feed(text);
        if (code == '\r' || code == '\n')
            return true;
        Letter letter = sketch_letter(sketch, &text->lettering, code);
        int start = line->count ? line->size.width + control->gap : 0;
        if (line->at.x + start + letter.size.width - 1 > control->box.xe) {
            text->next = before;
            return control->box.xs + letter.size.width - 1 <= control->box.xe;
        }
        add_letter(sketch, text, letter);
        line->size =
            (Size){start + letter.size.width,
                   line->count++ ? max_int(line->size.height, letter.size.height) : letter.size.height};
    }
    return false;
}

static void put_line(Sketch *sketch, const Text *text, const TextLine *line, bool is_listed)
{
    Point at = line->at;
    sketch->begins_line = true;
    for (size_t i = line->first; i < line->first + line->count; i++) {
        const Letter *letter = &text->letters.items[i];
        sketch_glyph(sketch, &text->lettering, letter, at);
        if (is_listed)
            sketch_character(sketch, &text->lettering, letter->code, rect_at(at, letter->size));
        at.x += letter->size.width + text->lettering.gap;
    }
}

void sketch_text(Sketch *sketch, const DgusControl *control)
{
    Text text = open_text(sketch, control, control->vp, (size_t)control->bytes, control->trimmed);
    LIST(TextLine) lines = {0};
    int bottom = control->at.y;
    for (bool goes_on = true; goes_on && text.next < text.bytes.size;) {
        TextLine line = {.first = text.letters.count,
                         .at =
                             lines.count ? (Point){control->box.xs, bottom + control->line_gap} : control->at,
                         .size = {0, text.lettering.narrow.cell.height}};
        goes_on = fill_line(sketch, control, &text, &line);
        if (lines.count && line.at.y + line.size.height - 1 > control->box.ye)
            break;
        bottom = line.at.y + line.size.height;
        LIST_ADD(lines, line);
    }
    int drop = control->middle ? max_int(control->box.ye + 1 - bottom, 0) / 2 : 0;
    for (size_t i = 0; i < lines.count; i++) {
        TextLine *line = &lines.items[i];
        line->at.x += alignment_shift(control->align, control->box.xe + 1 - line->at.x - line->size.width);
        line->at.y += drop;
        put_line(sketch, &text, line, true);
    }
    free(lines.items);
    close_text(&text);
}

/* How many cycles the text has rolled for. Other text starts afresh. */
static int64_t cycles_rolled(Sketch *sketch, const Text *text, bool rolls)
{
    Motion *motion = &sketch->shown->subject->motion;
    unsigned cause = contents_of(0, (Bytes){text->bytes.data, text->bytes.size}).checksum;
    bool is_same = motion->has_begun && motion->cause == cause;
    int64_t cycles =
        is_same ? motion->earlier + (motion->runs ? sketch_steps(sketch, motion->since, DGUS_CYCLE) : 0) : 0;
    if (!is_same || motion->runs != rolls)
        *motion = (Motion){true, cause, sketch->device->clock.now, cycles, rolls};
    if (rolls)
        sketch_await_step(sketch, motion->since, DGUS_CYCLE);
    return cycles;
}

void sketch_rolling_text(Sketch *sketch, const DgusControl *control)
{
    Text text = open_text(sketch, control, control->vp + ROLLING_TEXT_OFFSET, MOST_ROLLING_BYTES,
                          !control->fixed_pitch);
    TextLine line = {.at = rect_corner(control->box), .size = {-control->gap, 0}};
    for (Code code; sketch->effort >= 0 && next_code(&text, &code);) {
        if (code == '\r' || code == '\n')
            continue;
        Letter letter = sketch_letter(sketch, &text.lettering, code);
        add_letter(sketch, &text, letter);
        line.size = (Size){line.size.width + control->gap + letter.size.width,
                           max_int(line.size.height, letter.size.height)};
        line.count++;
    }
    int room = rect_width(control->box), motion = control->motion;
    bool fits = line.size.width <= room, is_shown = motion != DGUS_HIDE && room > 0;
    bool moves = is_shown && !fits && control->step && motion != DGUS_STAND;
    int64_t cycles = cycles_rolled(sketch, &text, moves && motion != DGUS_HOLD);
    Rect window = rect_at(line.at, (Size){room, line.size.height});
    sketch->clip = is_shown ? rect_intersection(sketch->clip, window) : NO_RECT;
    if (fits) {
        line.at.x += alignment_shift(control->align, room - line.size.width);
    } else {
        /* It is listed whole and in one place, however much of it shows. */
        sketch->begins_line = true;
        for (size_t i = 0; i < line.count; i++)
            sketch_character(sketch, &text.lettering, text.letters.items[i].code, window);
    }
    if (moves) {
        int64_t lap = (int64_t)divide_up((size_t)(room - 1 + line.size.width), (size_t)control->step);
        line.at.x = control->box.xe - (int)(cycles % lap) * control->step;
    }
    put_line(sketch, &text, &line, fits);
    close_text(&text);
}
