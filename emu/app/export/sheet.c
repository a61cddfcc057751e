#include "app/export/sheet.h"

#include "app/console/terminal.h"
#include "app/export/picture.h"
#include "base/alloc.h"
#include "fonts/ascii_fonts.h"
#include "fonts/factory.h"

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 1280, MAX_HEIGHT = 32000, MARGIN = 12, LARGEST_SIDE = 240 };
enum { PAPER = 0x3A3F4A, LABEL_COLOUR = 0xD8DCE4, HEADING_COLOUR = 0xFFD479 };
#define LABEL_CELL ((Size){8, 16})
#define HEADING_CELL ((Size){12, 24})

struct Sheet {
    LIST(Pixel) pixels;
    Point next;
    int bottom;
    size_t left_out;
};

Sheet *sheet_create(void)
{
    Sheet *sheet = xcalloc(1, sizeof *sheet);
    sheet->next = (Point){MARGIN, MARGIN};
    return sheet;
}

void sheet_free(Sheet *sheet)
{
    if (sheet)
        free(sheet->pixels.items);
    free(sheet);
}

/* The top left pixel of the next free box, or NULL if the sheet is full. */
static Pixel *place(Sheet *sheet, Size size, int gap)
{
    if (sheet->next.x + size.width > WIDTH - MARGIN)
        sheet->next = (Point){MARGIN, sheet->bottom + gap};
    if (sheet->next.y + size.height + MARGIN > MAX_HEIGHT)
        return NULL;
    sheet->bottom = max_int(sheet->bottom, sheet->next.y + size.height);
    while (sheet->pixels.count < (size_t)(sheet->bottom + MARGIN) * WIDTH)
        LIST_ADD(sheet->pixels, PAPER);
    Pixel *corner = sheet->pixels.items + (ptrdiff_t)sheet->next.y * WIDTH + sheet->next.x;
    sheet->next.x += size.width + gap;
    return corner;
}

static void write_text(Pixel *corner, const char *text, Size cell, Pixel colour)
{
    AsciiBlock block;
    ascii_block_for(ASCII_TEN_SIZES, cell, &block);
    for (; *text; text++, corner += cell.width) {
        Bitmap dots = {factory_ascii_ten_sizes.data + block.start +
                           (size_t)(*text & 0x7F) * glyph_bytes(cell),
                       cell, bitmap_stride(cell.width)};
        for (int y = 0; y < cell.height; y++)
            for (int x = 0; x < cell.width; x++)
                if (bitmap_at(dots, x, y))
                    corner[y * WIDTH + x] = colour;
    }
}

void sheet_heading(Sheet *sheet, const char *text)
{
    Pixel *corner = place(sheet, (Size){WIDTH - 2 * MARGIN, HEADING_CELL.height}, MARGIN);
    if (corner)
        write_text(corner, text, HEADING_CELL, HEADING_COLOUR);
}

static Pixel average(const Surface *picture, Rect area)
{
    area = rect_intersection(area, surface_bounds(picture));
    Pixel mean = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        size_t sum = 0;
        for (int y = area.ys; y <= area.ye; y++)
            for (int x = area.xs; x <= area.xe; x++)
                sum += *surface_at(picture, x, y) >> shift & 0xFF;
        mean |= (Pixel)(sum / (rect_area(area) ? rect_area(area) : 1)) << shift;
    }
    return mean;
}

void sheet_add(Sheet *sheet, const Surface *picture, const char *label)
{
    Size size = picture ? picture->size : (Size){0, 0};
    int step = max_int(1, (max_int(size.width, size.height) + LARGEST_SIDE - 1) / LARGEST_SIDE);
    size = (Size){(size.width + step - 1) / step, (size.height + step - 1) / step};
    int label_width = label ? (int)strlen(label) * LABEL_CELL.width : 0,
        label_height = label ? LABEL_CELL.height : 0;
    Pixel *corner = place(sheet, (Size){max_int(size.width, label_width), size.height + label_height},
                          label ? MARGIN : 1);
    sheet->left_out += !corner;
    if (corner && label)
        write_text(corner, label, LABEL_CELL, LABEL_COLOUR);
    for (int y = 0; corner && picture && y < size.height; y++)
        for (int x = 0; x < size.width; x++)
            corner[(label_height + y) * WIDTH + x] =
                average(picture, rect_at((Point){x * step, y * step}, (Size){step, step}));
}

bool sheet_save(const Sheet *sheet, const char *path, Error *error)
{
    if (!sheet->pixels.count)
        return FAIL(error, "there are no pictures for %s", path);
    if (sheet->left_out)
        tell("%s is full at %d rows of pixels, and lacks the last %zu", path, MAX_HEIGHT, sheet->left_out);
    return picture_save((vlcm_image){WIDTH, (int)(sheet->pixels.count / WIDTH), sheet->pixels.items}, path,
                        error);
}
