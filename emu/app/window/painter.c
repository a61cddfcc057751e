/* Paints a view: the glass at the top left, the marks and the popup over it, and the status below. */
#include "app/window/parts.h"
#include "base/numbers.h"

enum { MARGIN = 4, POPUP_COLUMNS = 72, NARROW_WINDOW = 600 };
/* In RGB565. */
enum {
    CHROME = 0x18C4,
    POPUP = 0x2127,
    BRIGHT = 0xEF7D,
    SOFT = 0x9D16,
    AMBER = 0xFDE8,
    CYAN = 0x07FF,
    DARK = 0x0000
};

typedef struct Painter {
    Window *window;
    int unit;        /* pixels to one of the desktop's units */
    int column, row; /* a character's size, in those units */
    int width, height;
} Painter;

static void set_colour(const Painter *painter, uint16_t colour, uint8_t alpha)
{
    uint32_t rgb = vlcm_rgb565(colour);
    sdl.SetRenderDrawColor(painter->window->renderer, (uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb,
                           alpha);
}

static size_t columns_in(const Painter *painter, int room)
{
    return (size_t)clamp_int(room / painter->unit / painter->column, 2, LONGEST_LINE);
}

static void paint_line(const Painter *painter, int x, int y, Words line, uint16_t colour, uint16_t background)
{
    Lettering *lettering = &painter->window->lettering;
    if (!line.size)
        return;
    SDL_Rect source = lettering_set(lettering, line, painter->column, colour, background);
    sdl.RenderCopy(painter->window->renderer, lettering->texture, &source,
                   &(SDL_Rect){x, y, source.w * painter->unit, source.h * painter->unit});
}

/* As much of the text as fits on one line. */
static void write_line(const Painter *painter, int x, int y, int room, const char *utf8, uint16_t colour,
                       uint16_t background)
{
    Buffer text = lettering_encode(utf8);
    Words rest = {text.data, text.size};
    paint_line(painter, x, y, lettering_take_line(&rest, columns_in(painter, room), false), colour,
               background);
    buffer_free(&text);
}

/* At the largest whole number that fits; a glass that does not fit at all is shrunk. */
static SDL_Rect place_glass(const Painter *painter, vlcm_image glass)
{
    int room = max_int(1, painter->height - STATUS_HEIGHT * painter->unit);
    int scale = min_int(painter->width / glass.width, room / glass.height);
    if (scale)
        return (SDL_Rect){0, 0, glass.width * scale, glass.height * scale};
    int width = max_int(1, min_int(painter->width, room * glass.width / glass.height));
    return (SDL_Rect){0, 0, width, max_int(1, width * glass.height / glass.width)};
}

static void paint_mark(const Painter *painter, const Mark *mark)
{
    const Window *window = painter->window;
    vlcm_image glass = window->view.glass;
    int x = mark->area.xs * window->glass.w / glass.width, y = mark->area.ys * window->glass.h / glass.height;
    SDL_Rect box = {x, y, min_int(mark->area.xe + 1, glass.width) * window->glass.w / glass.width - x,
                    min_int(mark->area.ye + 1, glass.height) * window->glass.h / glass.height - y};
    set_colour(painter, mark->is_flash ? 0xF81F : CYAN, mark->is_flash ? 0x70 : 0xFF);
    if (mark->is_flash) {
        sdl.RenderFillRect(window->renderer, &box);
    } else {
        sdl.RenderDrawRect(window->renderer, &box);
        write_line(painter, x, y, window->glass.w - x, mark->label, DARK, CYAN);
    }
}

static void paint_popup(const Painter *painter, const View *view)
{
    const Window *window = painter->window;
    int margin = 2 * MARGIN * painter->unit, row = painter->row * painter->unit, rows = 0, longest = 0;
    size_t columns = min_size(columns_in(painter, painter->width - 2 * margin), POPUP_COLUMNS);
    Buffer text = lettering_encode(view->popup);
    for (Words rest = {text.data, text.size}; rest.size; rows++)
        longest = max_int(longest, (int)lettering_take_line(&rest, columns, true).size);

    SDL_Rect box = {0, 0, longest * painter->column * painter->unit + 2 * margin, rows * row + 2 * margin};
    box.y = view->popup_is_low ? max_int(0, window->glass.h - box.h) : 0;
    set_colour(painter, POPUP, 0xFF);
    sdl.RenderFillRect(window->renderer, &box);
    set_colour(painter, SOFT, 0xFF);
    sdl.RenderDrawRect(window->renderer, &box);
    int y = box.y + margin;
    for (Words rest = {text.data, text.size}; rest.size; y += row)
        paint_line(painter, margin, y, lettering_take_line(&rest, columns, true), BRIGHT, POPUP);
    buffer_free(&text);
}

void paint_window(Window *window)
{
    const View *view = &window->view;
    Painter painter = {.window = window};
    int width_in_units;
    sdl.GetRendererOutputSize(window->renderer, &painter.width, &painter.height);
    sdl.GetWindowSize(window->frame, &width_in_units, NULL);
    painter.unit = max_int(1, painter.width / max_int(1, width_in_units));
    painter.column = width_in_units < NARROW_WINDOW ? 6 : 8;
    painter.row = 2 * painter.column + 1;
    if (!window->lettering.device) {
        lettering_open(&window->lettering, window->renderer);
        sdl.SetRenderDrawBlendMode(window->renderer, SDL_BLENDMODE_BLEND);
    }
    window->glass = place_glass(&painter, view->glass);
    window->scale = max_int(1, window->glass.w / painter.unit / view->glass.width);
    set_colour(&painter, CHROME, 0xFF);
    sdl.RenderClear(window->renderer);
    sdl.SetTextureColorMod(window->texture, view->brightness, view->brightness, view->brightness);
    sdl.RenderCopy(window->renderer, window->texture, NULL, &window->glass);
    for (size_t i = 0; i < view->mark_count; i++)
        paint_mark(&painter, &view->marks[i]);

    int margin = MARGIN * painter.unit,
        top = painter.height - (STATUS_HEIGHT + 2 * painter.row) * painter.unit / 2;
    write_line(&painter, margin, top, painter.width - margin, view->status, BRIGHT, CHROME);
    write_line(&painter, margin, top + painter.row * painter.unit, painter.width - margin, view->message,
               view->message_is_warning ? AMBER : SOFT, CHROME);
    if (*view->popup)
        paint_popup(&painter, view);
    sdl.RenderPresent(window->renderer);
}
