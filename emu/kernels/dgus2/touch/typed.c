/* What has been typed so far: editing it, and showing it. */
#include "kernels/dgus2/touch/keypad.h"

#include <string.h>

static bool is_line_end(const Typed *typed, size_t at)
{
    return typed->bytes[at] == '\r' || typed->bytes[at] == '\n';
}

static size_t character_end(const Typed *typed, Encoding encoding, size_t at)
{
    if (at == typed->length)
        return at;
    if (at + 1 < typed->length && typed->bytes[at] == '\r' && typed->bytes[at + 1] == '\n')
        return at + 2;
    Code code;
    return at + encoding_next(encoding, typed->bytes + at, typed->length - at, &code);
}

static size_t character_start(const Typed *typed, Encoding encoding, size_t end)
{
    size_t start = 0;
    for (size_t at = 0; at < end; at = character_end(typed, encoding, at))
        start = at;
    return start;
}

void typed_insert(Typed *typed, const void *bytes, size_t size, size_t limit)
{
    if (typed->length + size > min_size(limit, sizeof typed->bytes))
        return;
    uint8_t *place = typed->bytes + typed->cursor;
    memmove(place + size, place, typed->length - typed->cursor);
    memcpy(place, bytes, size);
    typed->length += size;
    typed->cursor += size;
}

static void erase(Typed *typed, size_t start, size_t end)
{
    memmove(typed->bytes + start, typed->bytes + end, typed->length - end);
    typed->length -= end - start;
    typed->cursor = start;
}

void typed_edit(Typed *typed, Encoding encoding, int key)
{
    size_t before = character_start(typed, encoding, typed->cursor);
    size_t after = character_end(typed, encoding, typed->cursor);
    if (key == DGUS_KEY_BACKSPACE)
        erase(typed, before, typed->cursor);
    else if (key == DGUS_KEY_DELETE)
        erase(typed, typed->cursor, after);
    else if (key == DGUS_KEY_LEFT || key == DGUS_KEY_RIGHT)
        typed->cursor = key == DGUS_KEY_LEFT ? before : after;
}

void draw_cursor(const Canvas *canvas, const DgusControl *control, Point at, int height)
{
    canvas_mark(canvas, rect_at(at, (Size){1, height}),
                (Ink){.colour = control->white_cursor ? WHITE : BLACK});
}

typedef struct TextLine {
    size_t start, end, next; /* a line end lies between the last two */
} TextLine;

typedef struct TextLayout {
    const Typed *typed;
    Encoding encoding;
    size_t columns; /* in bytes, since a Chinese character has two and is twice as wide */
    int rows;
} TextLayout;

static TextLine line_from(const TextLayout *layout, size_t start)
{
    const Typed *typed = layout->typed;
    size_t end = start;
    while (end < typed->length) {
        size_t after = character_end(typed, layout->encoding, end);
        if (is_line_end(typed, end))
            return (TextLine){start, end, after};
        if (end > start && after - start > layout->columns)
            break;
        end = after;
    }
    return (TextLine){start, end, end};
}

/* Where a full line runs on into the next, the cursor belongs to the next. */
static bool has_cursor(const Typed *typed, TextLine line)
{
    return typed->cursor >= line.start && (typed->cursor < line.next || line.end == typed->length);
}

static bool cursor_shows_from(const TextLayout *layout, size_t start)
{
    for (int row = 0; row < layout->rows; row++) {
        TextLine line = line_from(layout, start);
        if (has_cursor(layout->typed, line))
            return true;
        start = line.next;
    }
    return false;
}

/* Text that overfills the box loses its beginning: a line at a time, or in a box of one line a character. */
static size_t first_shown(const TextLayout *layout)
{
    size_t start = 0;
    while (start < layout->typed->cursor && !cursor_shows_from(layout, start))
        start = layout->rows > 1 ? line_from(layout, start).next
                                 : character_end(layout->typed, layout->encoding, start);
    return start;
}

void draw_typed_text(Device *device, const Keypad *keypad, Page *page, const Canvas *canvas,
                     const Lettering *lettering)
{
    const DgusControl *control = &keypad->control;
    Typed shown = keypad->typed;
    if (control->masked)
        memset(shown.bytes, '*', shown.length);
    int pitch = lettering->narrow.cell.width;
    int height = max_int(lettering->narrow.cell.height, lettering->wide.cell.height);
    TextLayout layout = {&shown, lettering->encoding,
                         (size_t)max_int(rect_width(control->text_box) / pitch, 1),
                         max_int(rect_height(control->text_box) / height, 1)};
    Point at = rect_corner(control->text_box);
    size_t start = first_shown(&layout);
    for (int row = 0; row < layout.rows; row++, at.y += height) {
        TextLine line = line_from(&layout, start);
        glyphs_draw(device, page, canvas, lettering, at,
                    (Bytes){shown.bytes + line.start, line.end - line.start});
        if (has_cursor(&shown, line))
            draw_cursor(canvas, control, (Point){at.x + pitch * (int)(shown.cursor - line.start), at.y},
                        height);
        if (line.end == shown.length)
            break;
        start = line.next;
    }
}
