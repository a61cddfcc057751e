/* Which parts of the screen must be painted again, and where each control lies. */
#include "kernels/dgus2/display/scene.h"

static size_t nearest_damage(const Drawing *drawing, Rect area)
{
    size_t nearest = 0, least = SIZE_MAX;
    for (size_t i = 0; i < drawing->damage_count; i++) {
        size_t growth = rect_area(rect_union(drawing->damage[i], area)) - rect_area(drawing->damage[i]);
        if (growth < least) {
            least = growth;
            nearest = i;
        }
    }
    return nearest;
}

void damage_add(Drawing *drawing, Rect area)
{
    while (!rect_is_empty(area)) {
        size_t other = 0;
        while (other < drawing->damage_count && !rects_overlap(drawing->damage[other], area))
            other++;
        if (other == MAX_DAMAGE_RECTS)
            other = nearest_damage(drawing, area);
        if (other == drawing->damage_count) {
            drawing->damage[drawing->damage_count++] = area;
            return;
        }
        area = rect_union(area, drawing->damage[other]);
        drawing->damage[other] = drawing->damage[--drawing->damage_count];
    }
}

static bool is_partly_damaged(const Drawing *drawing, Rect area)
{
    for (size_t i = 0; i < drawing->damage_count; i++)
        if (rects_overlap(drawing->damage[i], area))
            return !rect_contains(drawing->damage[i], area);
    return false;
}

void damage_spread(Drawing *drawing)
{
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        ControlSet left = drawing->indivisible;
        for (size_t i; set_take(&left, &i);) {
            Rect area = drawing->shown.items[i].indivisible;
            if (is_partly_damaged(drawing, area)) {
                damage_add(drawing, area);
                has_grown = true;
            }
        }
    }
}

void drawing_damage(Device *device, Rect area)
{
    Drawing *drawing = dgus(device)->drawing;
    Rect screen = screen_bounds(&device->screen);
    if (!drawing)
        return;
    drawing->is_all_stale |= rect_contains(area, screen);
    damage_add(drawing, rect_intersection(area, screen));
}

bool drawing_control(const Device *device, size_t index, DrawnControl *drawn)
{
    const Drawing *drawing = dgus(device)->drawing;
    if (!drawing || index >= drawing->shown.count)
        return false;
    const Shown *shown = &drawing->shown.items[index];
    *drawn = (DrawnControl){shown->subject->record, &shown->subject->control, shown->box};
    return true;
}
