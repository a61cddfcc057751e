/* The window's own text: its encoding, its line breaks and its pixels. */
#include "app/window/parts.h"
#include "base/unicode.h"

enum { STRIP_WIDTH = 1920, STRIP_HEIGHT = 16 };

void lettering_open(Lettering *lettering, SDL_Renderer *renderer)
{
    lettering->device =
        vlcm_create(&(vlcm_options){.model = "m100", .width = STRIP_WIDTH, .height = STRIP_HEIGHT}, NULL);
    lettering->texture = sdl.CreateTexture(renderer, SDL_PIXELFORMAT_RGB888, SDL_TEXTUREACCESS_STREAMING,
                                           STRIP_WIDTH, STRIP_HEIGHT);
}

Buffer lettering_encode(const char *utf8)
{
    Buffer text = {0};
    while (*utf8) {
        uint32_t code;
        size_t length = utf8_decode((const uint8_t *)utf8, strlen(utf8), &code);
        if (length == 1)
            buffer_byte(&text, code);
        else if (!length || !convert_charset("UTF-8", "GBK", utf8, length, &text))
            buffer_byte(&text, '?');
        utf8 += length ? length : 1;
    }
    return text;
}

Words lettering_take_line(Words *text, size_t columns, bool at_a_space)
{
    size_t end = 0, space = 0;
    while (end < text->size && text->data[end] != '\n') {
        size_t width = text->data[end] >= 0x80 && end + 1 < text->size ? 2 : 1;
        if (at_a_space && text->data[end] == ' ')
            space = end;
        if (end && end + width > columns) {
            end = space ? space : end;
            break;
        }
        end += width;
    }
    Words line = {text->data, end};
    end += end < text->size && (text->data[end] == '\n' || text->data[end] == ' ');
    if (end)
        *text = (Words){text->data + end, text->size - end};
    return line;
}

SDL_Rect lettering_set(Lettering *lettering, Words line, int column, uint16_t colour, uint16_t background)
{
    Buffer frame = {0};
    buffer_byte(&frame, 0x40);
    buffer_word(&frame, colour);
    buffer_word(&frame, background);
    vlcm_write_frame(lettering->device, frame.data, frame.size);
    frame.size = 0;
    buffer_append(&frame, (const uint8_t[]){column == 8 ? 0x54 : 0x6E, 0, 0, 0, 0}, 5);
    buffer_append(&frame, line.data, line.size);
    vlcm_write_frame(lettering->device, frame.data, frame.size);
    buffer_free(&frame);

    SDL_Rect used = {0, 0, (int)line.size * column, 2 * column};
    sdl.UpdateTexture(lettering->texture, &used, vlcm_screen(lettering->device).pixels,
                      STRIP_WIDTH * sizeof(uint32_t));
    return used;
}

void lettering_free(Lettering *lettering)
{
    vlcm_destroy(lettering->device);
}
