/* Paints a view: the glass, the marks and the popup over it, and the status below. */
#include "app/window/parts.h"
#include "base/numbers.h"

enum { MARGIN = 4, POPUP_COLUMNS = 72, NARROW_WINDOW = 600, LOWEST_GLASS = 32, MOST_SPARE_ROWS = 2 };
/* In RGB565. */
enum {
    CHROME = 0x18C4,
    POPUP = 0x2127,
    BRIGHT = 0xEF7D,
    SOFT = 0x9D16,
    AMBER = 0xFDE8,
    CORAL = 0xFB6F,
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

static Painter painter_for(Window *window)
{
    Painter painter = {.window = window};
    int width_in_units;
    sdl.GetRendererOutputSize(window->renderer, &painter.width, &painter.height);
    sdl.GetWindowSize(window->frame, &width_in_units, NULL);
    painter.unit = max_int(1, painter.width / max_int(1, width_in_units));
    painter.column = width_in_units < NARROW_WINDOW ? 6 : 8;
    painter.row = 2 * painter.column + 1;
    return painter;
}

/* It moves left where it would run off the glass. */
static void paint_label(const Painter *painter, int x, int y, const char *label)
{
    SDL_Rect glass = painter->window->glass;
    Buffer text = lettering_encode(label);
    int last_x = glass.x + glass.w - (int)text.size * painter->column * painter->unit,
        last_y = glass.y + glass.h - 2 * painter->column * painter->unit;
    paint_line(painter, max_int(0, min_int(x, last_x)), max_int(0, min_int(y, last_y)),
               (Words){text.data, text.size}, DARK, CYAN);
    buffer_free(&text);
}

/* The first of the window's pixels that shows that pixel of the glass. */
static int magnified(int at, int size, int shown_size)
{
    return (2 * clamp_int(at, 0, size) * shown_size + size - 1) / (2 * size);
}

static void paint_mark(const Painter *painter, const Mark *mark)
{
    const Window *window = painter->window;
    vlcm_image glass = window->view.glass;
    SDL_Rect shown = window->glass;
    int x = magnified(mark->area.xs, glass.width, shown.w),
        y = magnified(mark->area.ys, glass.height, shown.h);
    SDL_Rect box = {shown.x + x, shown.y + y, magnified(mark->area.xe + 1, glass.width, shown.w) - x,
                    magnified(mark->area.ye + 1, glass.height, shown.h) - y};
    if (box.w <= 0 || box.h <= 0)
        return;
    set_colour(painter, mark->is_flash ? 0xF81F : CYAN, mark->is_flash ? 0x70 : 0xFF);
    if (mark->is_flash) {
        sdl.RenderFillRect(window->renderer, &box);
    } else {
        sdl.RenderDrawRect(window->renderer, &box);
        paint_label(painter, box.x, box.y, mark->label);
    }
}

static size_t popup_columns(const Painter *painter)
{
    return min_size(columns_in(painter, painter->width - 4 * MARGIN * painter->unit), POPUP_COLUMNS);
}

/* In the desktop's units, and empty if there is none. */
static Extent popup_extent(const Painter *painter)
{
    int rows = 0, longest = 0;
    Buffer text = lettering_encode(painter->window->view.popup);
    for (Words rest = {text.data, text.size}; rest.size; rows++)
        longest = max_int(longest, (int)lettering_take_line(&rest, popup_columns(painter), true).size);
    buffer_free(&text);
    return rows ? (Extent){longest * painter->column + 4 * MARGIN, rows * painter->row + 4 * MARGIN}
                : (Extent){0};
}

static void paint_popup(const Painter *painter, const View *view)
{
    const Window *window = painter->window;
    Extent extent = popup_extent(painter);
    SDL_Rect glass = window->glass, box = {0, 0, extent.width * painter->unit, extent.height * painter->unit};
    int margin = 2 * MARGIN * painter->unit, foot = painter->height - window->status_height * painter->unit;
    box.x = max_int(0, min_int(glass.x, painter->width - box.w));
    box.y = max_int(0, min_int(view->popup_is_low ? glass.y + glass.h - box.h : glass.y, foot - box.h));
    set_colour(painter, POPUP, 0xFF);
    sdl.RenderFillRect(window->renderer, &box);
    set_colour(painter, SOFT, 0xFF);
    sdl.RenderDrawRect(window->renderer, &box);
    Buffer text = lettering_encode(view->popup);
    int y = box.y + margin;
    for (Words rest = {text.data, text.size}; rest.size; y += painter->row * painter->unit)
        paint_line(painter, box.x + margin, y, lettering_take_line(&rest, popup_columns(painter), true),
                   BRIGHT, POPUP);
    buffer_free(&text);
}

static StatusLayout lay_status_out(const Painter *painter)
{
    const Window *window = painter->window;
    return status_lay_out(&window->view.status,
                          columns_in(painter, painter->width - 2 * MARGIN * painter->unit),
                          window->status_rows);
}

static void paint_status(const Painter *painter)
{
    static const uint16_t colours[] = {
        [TONE_PLAIN] = BRIGHT, [TONE_SOFT] = SOFT, [TONE_WARNING] = AMBER, [TONE_ALERT] = CORAL};
    StatusLayout layout = lay_status_out(painter);
    int unit = painter->unit, padding = (STATUS_HEIGHT - 2 * painter->row) / 2,
        top = painter->height - (painter->window->status_height - padding) * unit;
    for (size_t i = 0; i < layout.pieces.count; i++) {
        const StatusPiece *piece = &layout.pieces.items[i];
        paint_line(painter, (MARGIN + piece->column * painter->column) * unit,
                   top + piece->row * painter->row * unit, piece->words, colours[piece->tone], CHROME);
    }
    status_layout_free(&layout);
}

/* The status keeps a few rows that it no longer needs, so that the window does not twitch at each message. In
 * a window of the user's size it keeps them all, since the glass would move under the finger. */
static void count_status_rows(const Painter *painter, bool has_own_size)
{
    Window *window = painter->window;
    StatusLayout layout = lay_status_out(painter);
    if (layout.rows > window->status_rows ||
        (has_own_size && layout.rows + MOST_SPARE_ROWS < window->status_rows))
        window->status_rows = layout.rows;
    window->status_height = STATUS_HEIGHT + (window->status_rows - 2) * painter->row;
    status_layout_free(&layout);
}

static void make_room(Window *window)
{
    vlcm_image glass = window->view.glass;
    bool has_own_size = window_has_own_size(window);
    if (window_was_resized(window))
        window->status_rows = 0;
    Extent extent = has_own_size ? window_extent_for(window, glass.width, glass.height) : window->seen_extent;
    if (extent.width != window->seen_extent.width) /* the display has turned, and lines break elsewhere */
        window_resize(window, extent);
    Painter painter = painter_for(window);
    count_status_rows(&painter, has_own_size);
    if (has_own_size)
        extent = window_extent_for(window, glass.width, glass.height);
    extent.height =
        max_int(extent.height, window->status_height + max_int(popup_extent(&painter).height, LOWEST_GLASS));
    window_resize(window, extent);
    if (has_own_size)
        window->own_extent = extent;
}

void paint_window(Window *window)
{
    const View *view = &window->view;
    if (!window->lettering.device) {
        lettering_open(&window->lettering, window->renderer);
        sdl.SetRenderDrawBlendMode(window->renderer, SDL_BLENDMODE_BLEND);
    }
    make_room(window);
    Painter painter = painter_for(window);
    window->glass = place_glass(window, (Extent){painter.width, painter.height}, painter.unit);
    set_colour(&painter, CHROME, 0xFF);
    sdl.RenderClear(window->renderer);
    /* Shrinking without blending would drop whole strokes of the letters. */
    sdl.SetTextureScaleMode(window->texture,
                            window->glass.w < view->glass.width ? SDL_ScaleModeLinear : SDL_ScaleModeNearest);
    sdl.SetTextureColorMod(window->texture, view->brightness, view->brightness, view->brightness);
    sdl.RenderCopy(window->renderer, window->texture, NULL, &window->glass);
    for (size_t i = 0; i < view->mark_count; i++)
        paint_mark(&painter, &view->marks[i]);
    paint_status(&painter);
    if (*view->popup)
        paint_popup(&painter, view);
    sdl.RenderPresent(window->renderer);
}
