/* Paints a view: the glass at the top left, the marks and the popup over it, and the status below. */
#include "app/window/parts.h"
#include "base/numbers.h"
#include "base/unicode.h"

enum { STRIP_WIDTH = 1920, STRIP_HEIGHT = 16, LONGEST_LINE = 230, MARGIN = 4, NARROW_WINDOW = 600 };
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

/* Takes as many characters as fit that many columns, up to the end of a line. */
static const char *encode_line(const char *text, size_t columns, Buffer *out)
{
    for (size_t start = out->size;
         *text && *text != '\n' && out->size - start + 1 + ((uint8_t)*text >= 0x80) <= columns;) {
        uint32_t code;
        size_t length = utf8_decode((const uint8_t *)text, strnlen(text, 4), &code);
        if (length == 1)
            buffer_byte(out, code);
        else if (!length || !convert_charset("UTF-8", "GBK", text, length, out))
            buffer_byte(out, '?');
        text += length ? length : 1;
    }
    return text + (*text == '\n');
}

/* Draws one line, and returns the rest of the text. */
static const char *write_line(const Painter *painter, int x, int y, int room, const char *text,
                              uint16_t colour, uint16_t background)
{
    Lettering *lettering = &painter->window->lettering;
    Buffer frame = {0};
    buffer_byte(&frame, 0x40);
    buffer_word(&frame, colour);
    buffer_word(&frame, background);
    vlcm_write_frame(lettering->device, frame.data, frame.size);
    frame.size = 0;
    buffer_append(&frame, (const uint8_t[]){painter->column == 8 ? 0x54 : 0x6E, 0, 0, 0, 0}, 5);
    text =
        encode_line(text, (size_t)clamp_int(room / painter->unit / painter->column, 2, LONGEST_LINE), &frame);
    vlcm_write_frame(lettering->device, frame.data, frame.size);

    SDL_Rect source = {0, 0, ((int)frame.size - 5) * painter->column, 2 * painter->column};
    sdl.UpdateTexture(lettering->texture, NULL, vlcm_screen(lettering->device).pixels,
                      STRIP_WIDTH * sizeof(uint32_t));
    if (source.w)
        sdl.RenderCopy(painter->window->renderer, lettering->texture, &source,
                       &(SDL_Rect){x, y, source.w * painter->unit, source.h * painter->unit});
    buffer_free(&frame);
    return text;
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

static void paint_popup(const Painter *painter, const char *text)
{
    int margin = 2 * MARGIN * painter->unit, row = painter->row * painter->unit;
    int width = min_int(painter->window->glass.w, 72 * painter->column * painter->unit + 2 * margin);
    set_colour(painter, POPUP, 0xFF);
    sdl.RenderFillRect(painter->window->renderer, &(SDL_Rect){0, 0, width, margin});
    for (int y = margin; *text; y += row) {
        sdl.RenderFillRect(painter->window->renderer, &(SDL_Rect){0, y, width, row + margin});
        text = write_line(painter, margin, y, width - 2 * margin, text, BRIGHT, POPUP);
    }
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
        window->lettering.device =
            vlcm_create(&(vlcm_options){.model = "m100", .width = STRIP_WIDTH, .height = STRIP_HEIGHT}, NULL);
        window->lettering.texture = sdl.CreateTexture(window->renderer, SDL_PIXELFORMAT_RGB888,
                                                      SDL_TEXTUREACCESS_STREAMING, STRIP_WIDTH, STRIP_HEIGHT);
        sdl.SetRenderDrawBlendMode(window->renderer, SDL_BLENDMODE_BLEND);
    }
    window->glass = place_glass(&painter, view->glass);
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
        paint_popup(&painter, view->popup);
    sdl.RenderPresent(window->renderer);
}

void lettering_free(Lettering *lettering)
{
    vlcm_destroy(lettering->device);
}
