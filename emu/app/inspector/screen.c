/* The screen, now and in the past, and what drew a pixel of it. */
#include "app/inspector/parts.h"
#include "base/numbers.h"

static Rect bounds_of(vlcm_image image)
{
    return rect_at((Point){0, 0}, (Size){image.width, image.height});
}

/* Gives what has changed since the version that the page has. */
void answer_screen(Inspector *self, Exchange *exchange)
{
    Glass *glass = &self->glass;
    vlcm_image image = vlcm_screen(self->session->device);
    Rect changed = still_follow(&glass->still, image);
    uint64_t version = glass->still.position, since = asked_number(exchange, "since", 0);
    if (!rect_is_empty(changed))
        glass->patches[version % KEPT_PATCHES] = changed;
    bool is_known = since && since <= version && version - since <= KEPT_PATCHES;
    Rect area = is_known ? NO_RECT : bounds_of(image);
    while (is_known && since < version)
        area = rect_union(area, glass->patches[++since % KEPT_PATCHES]);
    cJSON *json = cJSON_CreateObject();
    add_count(json, "version", version);
    answer_picture(exchange, json, image, rect_intersection(area, bounds_of(image)));
}

void answer_past_screen(Inspector *self, Exchange *exchange)
{
    History *history = &self->history;
    uint64_t shown = history_pictured(history, asked_number(exchange, "id", NO_ENTRY));
    cJSON *json = cJSON_CreateObject();
    if (shown == NO_ENTRY) {
        answer_json(exchange, json);
        return;
    }
    vlcm_image image = film_view(&history->film, history_entry(history, shown)->position);
    add_count(json, "id", shown);
    answer_picture(exchange, json, image, bounds_of(image));
}

/* Gives the entry of the frame that drew a pixel, or else that frame itself, or else nothing. */
void answer_pick(Inspector *self, Exchange *exchange)
{
    const History *history = &self->history;
    Point point = {(int)min_size(asked_number(exchange, "x", 0), MAX_SURFACE_SIDE),
                   (int)min_size(asked_number(exchange, "y", 0), MAX_SURFACE_SIDE)};
    uint64_t past = asked_number(exchange, "id", NO_ENTRY);
    const vlcm_frame *author =
        past == NO_ENTRY ? vlcm_last_author(self->session->device, rect_at(point, (Size){1, 1})) : NULL;
    uint64_t id = author ? history_find_frame(history, author->number)
                         : history_painter(history, past == NO_ENTRY ? history->end - 1 : past, point);
    cJSON *json = cJSON_CreateObject();
    if (id != NO_ENTRY)
        add_count(json, "id", id);
    else if (author)
        cJSON_AddItemToObject(json, "frame", frame_as_row(self->session->device, author));
    answer_json(exchange, json);
}
