#include "kernels/lettering/captions.h"

#include "fonts/ascii_fonts.h"
#include "fonts/box_glyphs.h"
#include "render/shapes.h"

#include <stdio.h>
#include <string.h>

static bool copy_factory_glyph(FontSet set, AsciiLayout layout, Size cell, Code code, Glyph *glyph)
{
    AsciiBlock block;
    if (!ascii_block_for(layout, cell, &block))
        return false;
    const FactoryFont *font = factory_sets[set].font_0[layout];
    glyph->size = cell;
    memcpy(glyph->bits, font->data + block.start + code % ASCII_GLYPHS * glyph_bytes(cell),
           glyph_bytes(cell));
    return true;
}

void factory_ascii_glyph(FontSet set, Size cell, Code code, Glyph *glyph)
{
    if (copy_factory_glyph(set, ASCII_TEN_SIZES, cell, code, glyph) || draw_box_glyph(code, cell, glyph))
        return;
    int width = min_int(cell.width, cell.height / 2), scale = width > 64 ? 2 : 1;
    if (cell.width >= 6 && cell.height < 12)
        copy_factory_glyph(set, ASCII_TEN_SIZES, (Size){8, 8}, code, glyph);
    else if (copy_factory_glyph(set, ASCII_61_SIZES, (Size){width / scale, width / scale * 2}, code, glyph))
        glyph_scale(glyph, (Size){glyph->size.width * scale, glyph->size.height * scale});
    else
        glyph_clear(glyph, cell);
    glyph_centre(glyph, cell);
}

void draw_caption(Page *page, const char *text, Pixel colour)
{
    Size room = rect_size(page->canvas.clip);
    int length = (int)strlen(text);
    int width = length * 16 < room.width && room.height >= 96  ? 12
                : length * 8 < room.width && room.height >= 20 ? 8
                                                               : 6;
    Point at = {max_int(1, (room.width - length * width) / 2), room.height / 2 - width};
    labels_start_string(&page->labels);
    for (Glyph glyph; *text; text++, at.x += width) {
        factory_ascii_glyph(FONTS_TERMINUS, (Size){width, 2 * width}, (Code)*text, &glyph);
        page_glyph(page, at, &glyph, (TwoTone){.foreground = colour, .draw_foreground = true}, ENCODING_8BIT,
                   (Code)*text);
    }
}

Surface *placeholder(Device *device, Size size, const char *format, ...)
{
    const Pixel slate = pixel_from_rgb565(0x2946), pink = pixel_from_rgb565(0xFB56);
    if (!device->choices.draws_placeholders)
        return NULL;
    char label[48];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label, sizeof label, format, arguments);
    va_end(arguments);

    surface_release(device->display.placeholder);
    device->display.placeholder = surface_create_unset(size);
    Page box = {.canvas = canvas_on(device->display.placeholder)};
    canvas_fill(&box.canvas, box.canvas.clip, slate);
    draw_caption(&box, label, pink);
    draw_outline(&box.canvas, box.canvas.clip, pink);
    labels_free(&box.labels);
    device->screen.placeholder = device->display.placeholder;
    return device->display.placeholder;
}
