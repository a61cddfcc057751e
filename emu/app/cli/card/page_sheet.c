/* The pages of a DGUS card at their full size, as the module draws them. Each control is outlined and
 * numbered, and a list below the page says what it is. */
#include "app/cli/card/card.h"

#include "app/console/progress.h"
#include "app/console/terminal.h"
#include "app/export/picture.h"
#include "base/unicode.h"
#include "fonts/ascii_fonts.h"
#include "fonts/factory.h"
#include "render/shapes.h"
#include "storage/dgus/controls.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_WIDTH = 1760, USUAL_HEIGHT = 30000, MOST_PIXELS = 100000000, MARGIN = 16, PADDING = 8 };
enum { TITLE_HEIGHT = 26, ENTRY_WIDTH = 136, ENTRY_HEIGHT = 15, BADGE_HEIGHT = 13, MOST_ENTRIES = 400 };
enum { PAPER = 0x1B1E25, TILE = 0x2C313C, INK = 0xE6E9EF, FAINT = 0x9AA3B2, DARK = 0x101218 };
enum { DISPLAY_COLOUR = 0x4FD6FF, TOUCH_COLOUR = 0xFFB340 };
#define SMALL ((Size){6, 12})
#define MEDIUM ((Size){8, 16})
#define LARGE ((Size){12, 24})

typedef struct Entry {
    Rect box;
    bool is_touch;
    char kind[24], detail[16];
    Rect badge;
} Entry;

typedef LIST(Entry) Entries;
typedef LIST(Surface *) Tiles;

/* Returns the x at which it ends. */
static int write_line(const Canvas *canvas, Point at, const char *text, Size cell, Pixel colour)
{
    AsciiBlock block;
    ascii_block_for(ASCII_TEN_SIZES, cell, &block);
    for (; *text; text++, at.x += cell.width) {
        const uint8_t *dots =
            factory_ascii_ten_sizes.data + block.start + (size_t)(*text & 0x7F) * glyph_bytes(cell);
        canvas_bitmap(canvas, at, (Bitmap){dots, cell, bitmap_stride(cell.width)},
                      (TwoTone){.foreground = colour, .draw_foreground = true});
    }
    return at.x;
}

/* Its variable, or for a control that has none, the page that it leads to or the key that it is. */
static void find_detail(const vlcm_control *control, Entry *entry)
{
    unsigned address, count;
    const char *field = vlcm_control_variables(control, 0, &address, &count),
               *record = vlcm_control_record(control);
    const char *key = strstr(record, " key="), *next = strstr(record, " next=");
    if (field && strcmp(field, "sp") != 0)
        snprintf(entry->detail, sizeof entry->detail, "%04X", address);
    else if (next)
        snprintf(entry->detail, sizeof entry->detail, "to %.*s", (int)strcspn(next + 6, " "), next + 6);
    else if (key) /* whose first character may be a space */
        snprintf(entry->detail, sizeof entry->detail, "%.*s",
                 (int)(key[5] == '"' ? 2 + strcspn(key + 7, " ") : strcspn(key + 5, " ")), key + 5);
}

static void add_entry(void *context, const vlcm_control *control)
{
    Entries *entries = context;
    Entry entry = {.box = vlcm_control_box(control), .is_touch = vlcm_control_is_touch(control)};
    snprintf(entry.kind, sizeof entry.kind, "%s", vlcm_control_kind(control));
    find_detail(control, &entry);
    if (entries->count < MOST_ENTRIES)
        LIST_ADD(*entries, entry);
}

static Pixel colour_of(const Entry *entry)
{
    return entry->is_touch ? TOUCH_COLOUR : DISPLAY_COLOUR;
}

static Size badge_size(size_t number)
{
    return (Size){SMALL.width * (number < 10 ? 1 : number < 100 ? 2 : 3) + 3, BADGE_HEIGHT};
}

static void draw_badge(const Canvas *canvas, Point at, size_t number, Pixel colour)
{
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", number);
    canvas_fill(canvas, rect_at(at, badge_size(number)), colour);
    write_line(canvas, (Point){at.x + 2, at.y}, digits, SMALL, DARK);
}

/* How much a badge would hide there: the edges in the picture, and above all the badges before it. */
static size_t cost_of(const Surface *page, const Entries *entries, size_t index, Rect badge)
{
    enum { FAINTEST_EDGE = 40, COST_OF_BADGES = 8 };
    size_t cost = 0;
    for (int y = badge.ys; y <= badge.ye; y++)
        for (int x = badge.xs; x < badge.xe; x++)
            cost += abs((int)(*surface_at(page, x, y) >> 8 & 0xFF) -
                        (int)(*surface_at(page, x + 1, y) >> 8 & 0xFF)) > FAINTEST_EDGE;
    for (size_t i = 0; i < index; i++)
        cost += COST_OF_BADGES * rect_area(rect_intersection(entries->items[i].badge, badge));
    return cost;
}

/* Just outside the box, so that it hides none of what the control draws, but within the page. */
static Rect outline_of(const Surface *page, const Entry *entry)
{
    Rect box = entry->box;
    return rect_intersection((Rect){box.xs - 1, box.ys - 1, box.xe + 1, box.ye + 1}, surface_bounds(page));
}

/* At the corner of its outline, inside or outside, where it hides least. Earlier places are preferred. */
static Rect place_badge(const Surface *page, const Entries *entries, size_t index)
{
    Size size = badge_size(index + 1);
    Rect box = outline_of(page, &entries->items[index]), best = NO_RECT;
    int right = box.xe + 1 - size.width, low = box.ye + 1 - size.height, above = box.ys - size.height;
    const Point places[] = {{box.xs, box.ys},
                            {right, box.ys},
                            {box.xs, low},
                            {right, low},
                            {box.xs, above},
                            {right, above},
                            {box.xs - size.width, box.ys},
                            {box.xe + 1, box.ys},
                            {box.xs, box.ye + 1},
                            {right, box.ye + 1}};
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < COUNT(places); i++) {
        Point at = {max_int(0, min_int(places[i].x, page->size.width - size.width)),
                    max_int(0, min_int(places[i].y, page->size.height - size.height))};
        Rect badge = rect_intersection(rect_at(at, size), surface_bounds(page));
        size_t cost = cost_of(page, entries, index, badge) + 2 * i;
        best = cost < least ? badge : best;
        least = min_size(least, cost);
    }
    return best;
}

static void mark_controls(Surface *page, Entries *entries)
{
    Canvas canvas = canvas_on(page);
    for (size_t i = 0; i < entries->count; i++)
        entries->items[i].badge =
            rects_overlap(entries->items[i].box, canvas.clip) ? place_badge(page, entries, i) : NO_RECT;
    for (size_t i = 0; i < entries->count; i++)
        if (!rect_is_empty(entries->items[i].badge))
            draw_outline(&canvas, outline_of(page, &entries->items[i]), colour_of(&entries->items[i]));
    for (size_t i = 0; i < entries->count; i++)
        if (!rect_is_empty(entries->items[i].badge))
            draw_badge(&canvas, rect_corner(entries->items[i].badge), i + 1, colour_of(&entries->items[i]));
}

static void draw_entry(Canvas canvas, Rect room, size_t number, const Entry *entry, int indent)
{
    canvas.clip = rect_intersection(canvas.clip, room);
    draw_badge(&canvas, (Point){room.xs + indent - badge_size(number).width, room.ys}, number,
               colour_of(entry));
    int x = write_line(&canvas, (Point){room.xs + indent + 4, room.ys}, entry->kind, SMALL, FAINT);
    write_line(&canvas, (Point){x + 4, room.ys}, entry->detail, SMALL, INK);
}

static Surface *draw_tile(vlcm_device *device, int number)
{
    Entries entries = {0};
    vlcm_visit_controls(device, number, add_entry, &entries);
    vlcm_image image = vlcm_screen(device);
    Surface *page = surface_create_unset((Size){image.width, image.height});
    memcpy(page->pixels, image.pixels, surface_bytes(page));
    mark_controls(page, &entries);

    int width = max_int(image.width, ENTRY_WIDTH), columns = width / ENTRY_WIDTH;
    int rows = (int)divide_up(entries.count, (size_t)columns), top = TITLE_HEIGHT + image.height + PADDING;
    Surface *tile =
        surface_create_unset((Size){width + 2 * PADDING, top + rows * ENTRY_HEIGHT + (rows ? PADDING : 0)});
    Canvas canvas = canvas_on(tile);
    char title[24];
    snprintf(title, sizeof title, "Page %d", number);
    canvas_fill(&canvas, canvas.clip, TILE);
    write_line(&canvas, (Point){PADDING, 5}, title, MEDIUM, INK);
    canvas_copy(&canvas, (Point){PADDING, TITLE_HEIGHT}, page, surface_bounds(page));
    for (size_t i = 0; rows && i < entries.count; i++) {
        Point at = {PADDING + (int)i / rows * (width / columns), top + (int)i % rows * ENTRY_HEIGHT};
        draw_entry(canvas, rect_at(at, (Size){width / columns, ENTRY_HEIGHT}), i + 1, &entries.items[i],
                   badge_size(entries.count).width);
    }
    surface_release(page);
    free(entries.items);
    return tile;
}

static Tiles draw_tiles(vlcm_device *device, const char *path)
{
    enum { TURN_PAGE = 0x0084 };
    Tiles tiles = {0};
    size_t pixels = 0;
    for (int page = 0; page < DGUS_PAGES; page++) {
        const uint8_t turn[] = {0x5A, 0x01, (uint8_t)(page >> 8), (uint8_t)page};
        vlcm_write_variables(device, TURN_PAGE, turn, sizeof turn, NULL);
        if (vlcm_get_state(device).page != page)
            continue;
        if (pixels > MOST_PIXELS) {
            progress_end();
            tell("%s is full, and lacks the pages from %d on", path, page);
            break;
        }
        LIST_ADD(tiles, draw_tile(device, page));
        pixels += rect_area(surface_bounds(tiles.items[tiles.count - 1]));
        progress_show("drawing the pages", tiles.count, 0);
    }
    progress_end();
    return tiles;
}

/* In rows of tiles that are equally high. With a NULL canvas it only measures. Returns the sheet's height. */
static int lay_out(const Tiles *tiles, size_t columns, const Canvas *canvas)
{
    int y = 2 * MARGIN + LARGE.height;
    for (size_t first = 0; first < tiles->count; first += columns) {
        size_t end = min_size(first + columns, tiles->count);
        int height = 0;
        for (size_t i = first; i < end; i++)
            height = max_int(height, tiles->items[i]->size.height);
        for (size_t i = first; canvas && i < end; i++) {
            const Surface *tile = tiles->items[i];
            Point at = {MARGIN + (int)(i - first) * (tile->size.width + MARGIN), y};
            canvas_fill(canvas, rect_at(at, (Size){tile->size.width, height}), TILE);
            canvas_copy(canvas, at, tile, surface_bounds(tile));
        }
        y += height + MARGIN;
    }
    return y;
}

static void draw_heading(const Canvas *canvas, size_t pages)
{
    char text[32];
    snprintf(text, sizeof text, "%zu page%s", pages, plural(pages));
    Point at = {write_line(canvas, (Point){MARGIN, MARGIN}, text, LARGE, INK), MARGIN + 6};
    for (int is_touch = 0; is_touch < 2; is_touch++) {
        at.x += MARGIN;
        canvas_fill(canvas, rect_at((Point){at.x, at.y + 3}, (Size){10, 10}),
                    is_touch ? TOUCH_COLOUR : DISPLAY_COLOUR);
        at.x = write_line(canvas, (Point){at.x + 16, at.y}, is_touch ? "touch" : "display", MEDIUM, FAINT);
    }
}

bool page_sheet_save(vlcm_device *device, const char *path, Error *error)
{
    enum { HEADING_WIDTH = 320 };
    Tiles tiles = draw_tiles(device, path);
    if (!tiles.count)
        return FAIL(error, "there are no pages for %s", path);
    int pitch = tiles.items[0]->size.width + MARGIN;
    size_t columns = min_size(tiles.count, (size_t)max_int(1, USUAL_WIDTH / pitch));
    while (columns < tiles.count && lay_out(&tiles, columns, NULL) > USUAL_HEIGHT) /* more defeats viewers */
        columns++;
    Surface *sheet = surface_create_unset(
        (Size){max_int(HEADING_WIDTH, MARGIN + (int)columns * pitch), lay_out(&tiles, columns, NULL)});
    Canvas canvas = canvas_on(sheet);
    canvas_fill(&canvas, canvas.clip, PAPER);
    draw_heading(&canvas, tiles.count);
    lay_out(&tiles, columns, &canvas);
    while (tiles.count)
        surface_release(tiles.items[--tiles.count]);
    free(tiles.items);
    bool saved = picture_save(surface_image(sheet), path, error);
    surface_release(sheet);
    return saved;
}
