/* Lays the status out in as many rows as it needs. */
#include "app/window/parts.h"
#include "base/numbers.h"

#include <stdlib.h>
#include <string.h>

enum { GAP = 2, POINTER_COLUMNS = sizeof "888,888 #RRGGBB RGBB" - 1 };

/* The columns of a row that are still free. */
typedef struct Room {
    int row;
    size_t start, end;
} Room;

typedef struct Setter {
    StatusLayout *layout;
    size_t columns;
    Room room; /* in the last row */
} Setter;

static void begin_row(Setter *setter)
{
    setter->room = (Room){setter->layout->rows++, 0, setter->columns};
}

static Words keep(StatusLayout *layout, const char *utf8)
{
    Buffer text = lettering_encode(utf8);
    LIST_ADD(layout->texts, text);
    return (Words){text.data, text.size};
}

static bool fits(Room room, Words words)
{
    return room.start + (room.start ? GAP : 0) + words.size <= room.end;
}

/* It follows what is in the last row if it fits there whole, and otherwise takes rows of its own. */
static void flow(Setter *setter, Words words, Tone tone)
{
    Room *room = &setter->room;
    while (words.size) {
        if (room->start && !fits(*room, words))
            begin_row(setter);
        size_t column = room->start + (room->start ? GAP : 0);
        Words line = lettering_take_line(&words, room->end - column, true);
        LIST_ADD(setter->layout->pieces, (StatusPiece){line, room->row, (int)column, tone});
        room->start = words.size ? room->end : column + line.size;
    }
}

static bool put_at_right(StatusLayout *layout, Room *room, Words words, Tone tone)
{
    if (!fits(*room, words))
        return false;
    size_t column = room->end - words.size;
    LIST_ADD(layout->pieces, (StatusPiece){words, room->row, (int)column, tone});
    room->end = column - min_size(column, GAP);
    return true;
}

static StatusLayout lay_out(const Status *status, size_t columns, bool with_hint)
{
    StatusLayout layout = {0};
    Setter setter = {&layout, columns, {0}};
    begin_row(&setter);
    flow(&setter, keep(&layout, status->state), TONE_PLAIN);
    flow(&setter, keep(&layout, status->page), TONE_PLAIN);
    flow(&setter, keep(&layout, status->pointer), TONE_PLAIN);
    flow(&setter, keep(&layout, status->light), TONE_PLAIN);
    /* The pointer's room is kept, so that nothing jumps about as the mouse moves. */
    Room above = setter.room;
    above.start += *status->pointer ? POINTER_COLUMNS : GAP + POINTER_COLUMNS;
    above.start -= min_size(strlen(status->pointer), POINTER_COLUMNS);

    begin_row(&setter);
    char *message = xformat("%s%s", status->message, with_hint ? status->hint : "");
    flow(&setter, keep(&layout, message), status->message_tone);
    free(message);
    for (size_t i = 0; i < status->aside_count; i++) {
        Words words = keep(&layout, status->asides[i].text);
        Tone tone = status->asides[i].tone;
        if (put_at_right(&layout, &above, words, tone) || put_at_right(&layout, &setter.room, words, tone))
            continue;
        begin_row(&setter);
        flow(&setter, words, tone);
    }
    return layout;
}

StatusLayout status_lay_out(const Status *status, size_t columns, int rows)
{
    StatusLayout layout = lay_out(status, columns, true);
    if (!rows || layout.rows <= rows || !*status->hint)
        return layout;
    status_layout_free(&layout);
    return lay_out(status, columns, false);
}

void status_layout_free(StatusLayout *layout)
{
    for (size_t i = 0; i < layout->texts.count; i++)
        buffer_free(&layout->texts.items[i]);
    free(layout->texts.items);
    free(layout->pieces.items);
}
