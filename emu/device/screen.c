#include "device/screen.h"

#include <stdlib.h>
#include <string.h>

static size_t page_count(const Screen *screen)
{
    return screen->front == screen->back ? 1 : 2;
}

static void note_unshown(Screen *screen, Rect area)
{
    if (screen->unshown_count && rect_contains(screen->unshown[screen->unshown_count - 1], area))
        return;
    size_t kept = 0;
    for (size_t i = 0; i < screen->unshown_count; i++) {
        Rect both = rect_union(screen->unshown[i], area);
        /* Neighbours, such as the characters of a string, join when that adds few pixels to copy. */
        if (rect_area(both) <= rect_area(screen->unshown[i]) + rect_area(area) + 256)
            area = both;
        else
            screen->unshown[kept++] = screen->unshown[i];
    }
    if (kept == MAX_DAMAGE_RECTS)
        area = rect_union(area, screen->unshown[--kept]);
    screen->unshown[kept] = area;
    screen->unshown_count = kept + 1;
}

static void note_origin(Page *page, Rect area)
{
    Screen *screen = page->screen;
    if (screen->drawing_frame && !screen->drawing_origin) {
        Surface *const maps[] = {screen->pages[0].origins, screen->pages[1].origins};
        screen->drawing_origin =
            origins_add(&screen->origins, screen->drawing_frame, maps, page_count(screen));
    }
    surface_fill(page->origins, area, screen->drawing_origin);
}

/* Makes `*copy` the same as a page, in size too. */
static void copy_surface(Surface **copy, const Surface *page)
{
    if (!*copy || !size_equal((*copy)->size, page->size)) {
        surface_release(*copy);
        *copy = surface_create_unset(page->size);
    }
    surface_copy(*copy, (Point){0, 0}, page, surface_bounds(page));
}

static void on_paint(void *context, const Paint *paint)
{
    Page *page = context;
    Screen *screen = page->screen;
    if (paint->source && paint->source == screen->placeholder)
        labels_veil(&page->labels, page->canvas.surface, paint->area);
    else
        labels_cover(&page->labels, paint);
    if (screen->origins_are_paused)
        screen->unattributed = rect_union(screen->unattributed, paint->area);
    else if (page->origins)
        note_origin(page, paint->area);
    screen->unwatched = rect_union(screen->unwatched, paint->area);
    if (page == screen->back) {
        if (screen->keeps_shadow && rect_is_empty(screen->drawn))
            copy_surface(&screen->shadow, page->canvas.surface);
        screen->painted += rect_area(paint->area);
        screen->drawn = rect_union(screen->drawn, paint->area);
    }
    if (page == screen->front)
        screen->version++;
    else
        note_unshown(screen, paint->area);
}

static void attach(Page *page, Surface *surface)
{
    page->canvas = (Canvas){surface, surface_bounds(surface), on_paint, page};
}

void screen_start(Screen *screen, Size panel, int quarter_turns, bool two_pages)
{
    screen_free(screen);
    screen->front = &screen->pages[0];
    screen->back = &screen->pages[two_pages];
    screen->quarter_turns = quarter_turns;
    Size size = size_turned(panel, quarter_turns);
    for (size_t i = 0; i < page_count(screen); i++) {
        screen->pages[i].screen = screen;
        screen->pages[i].origins = screen->keeps_origins ? surface_create(size) : NULL;
        attach(&screen->pages[i], surface_create(size));
    }
    screen->unwatched = screen_bounds(screen);
}

void screen_free(Screen *screen)
{
    for (size_t i = 0; i < COUNT(screen->pages); i++) {
        surface_release(screen->pages[i].canvas.surface);
        surface_release(screen->pages[i].origins);
        labels_free(&screen->pages[i].labels);
    }
    surface_release(screen->overlaid.canvas.surface);
    labels_free(&screen->overlaid.labels);
    surface_release(screen->shadow);
    origins_free(&screen->origins);
    buffer_free(&screen->overprinted);
    *screen = (Screen){.keeps_origins = screen->keeps_origins,
                       .origins_are_paused = screen->origins_are_paused,
                       .unattributed = NO_RECT,
                       .keeps_shadow = screen->keeps_shadow,
                       .version = screen->version + 1,
                       .painted = screen->painted,
                       .drawn = NO_RECT};
}

void screen_set_direction(Screen *screen, int quarter_turns)
{
    int change = (quarter_turns - screen->quarter_turns) & 3;
    Size size = rect_size(screen_bounds(screen));
    for (size_t i = 0; i < page_count(screen); i++) {
        Page *page = &screen->pages[i];
        attach(page, surface_turn(page->canvas.surface, change));
        labels_turn(&page->labels, size, change);
        if (page->origins)
            page->origins = surface_turn(page->origins, change);
    }
    for (size_t i = 0; i < screen->unshown_count; i++)
        screen->unshown[i] = rect_turned(screen->unshown[i], size, change);
    screen->drawn = NO_RECT;
    screen->unwatched = screen_bounds(screen);
    screen->unattributed = screen->origins_are_paused ? screen_bounds(screen) : NO_RECT;
    screen->quarter_turns = quarter_turns;
    screen->version++;
}

void screen_show(Screen *screen)
{
    Page *front = screen->front, *back = screen->back;
    if (!screen->unshown_count)
        return;
    for (size_t i = 0; i < screen->unshown_count; i++) {
        Rect area = screen->unshown[i];
        surface_copy(front->canvas.surface, rect_corner(area), back->canvas.surface, area);
        screen->unwatched = rect_union(screen->unwatched, area);
        if (front->origins)
            surface_copy(front->origins, rect_corner(area), back->origins, area);
    }
    if (back->labels.changed)
        labels_copy(&front->labels, &back->labels);
    back->labels.changed = false;
    screen->unshown_count = 0;
    screen->times_shown++;
    screen->version++;
}

Rect screen_unshown_area(const Screen *screen)
{
    const Surface *front = screen->front->canvas.surface, *back = screen->back->canvas.surface;
    Rect box = NO_RECT;
    for (size_t i = 0; i < screen->unshown_count; i++)
        for (int y = screen->unshown[i].ys; y <= screen->unshown[i].ye; y++)
            for (int x = screen->unshown[i].xs; x <= screen->unshown[i].xe; x++)
                if (*surface_at(front, x, y) != *surface_at(back, x, y))
                    box = rect_union(box, (Rect){x, y, x, y});
    return box;
}

void screen_credit(Screen *screen, const vlcm_frame *frame)
{
    screen->drawing_frame = frame;
    screen->drawing_origin = 0;
    screen->placeholder = NULL;
    screen->overprinted.size = 0;
    screen->drawn = NO_RECT;
}

void screen_pause_origins(Screen *screen, bool paused)
{
    for (size_t i = 0;
         screen->keeps_origins && !rect_is_empty(screen->unattributed) && i < page_count(screen); i++)
        surface_fill(screen->pages[i].origins, screen->unattributed, 0);
    screen->unattributed = NO_RECT;
    screen->origins_are_paused = paused;
}

bool screen_drawing_changed_pixels(const Screen *screen)
{
    const Surface *page = screen->back->canvas.surface;
    if (!screen->keeps_shadow || rect_is_empty(screen->drawn))
        return !rect_is_empty(screen->drawn);
    for (int y = screen->drawn.ys; size_equal(screen->shadow->size, page->size) && y <= screen->drawn.ye; y++)
        if (memcmp(surface_at(page, 0, y), surface_at(screen->shadow, 0, y),
                   (size_t)page->size.width * sizeof(Pixel)) != 0)
            return true;
    return false;
}

static void on_overlay_paint(void *page, const Paint *paint)
{
    labels_cover(&((Page *)page)->labels, paint);
}

bool screen_start_overlay(Screen *screen)
{
    Page *page = &screen->overlaid;
    if (screen->overlaid_version == screen->version)
        return false;
    screen->overlaid_version = screen->version;
    copy_surface(&page->canvas.surface, screen->front->canvas.surface);
    page->canvas =
        (Canvas){page->canvas.surface, surface_bounds(page->canvas.surface), on_overlay_paint, page};
    labels_copy(&page->labels, &screen->front->labels);
    return true;
}

/* Returns whether the character will show. */
static bool overprint(Page *page, const Impression *impression)
{
    Overprint result = labels_overprint(&page->labels, impression);
    if (result.under && page->screen && !page->screen->overprinted.size)
        labels_spell_string_of(&page->labels, result.under, &page->screen->overprinted);
    return !result.erases;
}

void page_glyph(Page *page, Point at, const Glyph *glyph, TwoTone colours, Encoding encoding, Code code)
{
    const Canvas *canvas = &page->canvas;
    /* The part past the edge is left out, since it could never be painted over. */
    Rect box = rect_intersection(rect_at(at, glyph->size), canvas->clip);
    if (rect_is_empty(box) || !(colours.draw_foreground || colours.draw_background))
        return;
    bool shows =
        colours.draw_background ||
        overprint(page, &(Impression){canvas->surface, at, glyph_bitmap(glyph), colours.foreground, code});
    canvas_bitmap(canvas, at, glyph_bitmap(glyph), colours);
    if (shows)
        labels_add(&page->labels, box, encoding, code);
    else
        labels_start_string(&page->labels);
}

bool page_claim_string(Page *page, Rect box, const TwoTone *colours, Encoding encoding, Bytes text)
{
    if (rect_is_empty(box) || !rect_contains(page->canvas.clip, box) ||
        (!colours->draw_background && labels_touch(&page->labels, box)))
        return false;
    canvas_claim(&page->canvas,
                 &(Paint){.area = box, .coverage = colours->draw_background ? COVERS_ALL : COVERS_LITTLE});
    labels_add_row(&page->labels, box, encoding, text);
    return true;
}

void page_scroll(Page *page, Rect area, int dx, int dy, const Pixel *fill)
{
    area = rect_intersection(area, page->canvas.clip);
    if (rect_is_empty(area) || !(dx || dy))
        return;
    canvas_roll(&page->canvas, area, dx, dy);
    labels_roll(&page->labels, area, dx, dy, !fill);
    if (!fill)
        return;
    Rect vacated = {dx < 0 ? area.xe + dx + 1 : area.xs, dy < 0 ? area.ye + dy + 1 : area.ys,
                    dx > 0 ? area.xs + dx - 1 : area.xe, dy > 0 ? area.ys + dy - 1 : area.ye};
    canvas_fill(&page->canvas, rect_intersection(vacated, area), *fill);
}
