#include "app/inspector/exchange.h"

#include "app/console/describe.h"

#include <stdlib.h>
#include <string.h>

uint64_t asked_number(const Exchange *exchange, const char *name, uint64_t if_absent)
{
    const double largest_exact = 9e15;
    const cJSON *item = cJSON_GetObjectItemCaseSensitive(exchange->asked, name);
    bool fits = cJSON_IsNumber(item) && item->valuedouble >= 0 && item->valuedouble <= largest_exact;
    return fits ? (uint64_t)item->valuedouble : if_absent;
}

bool asked_flag(const Exchange *exchange, const char *name)
{
    return cJSON_IsTrue(cJSON_GetObjectItemCaseSensitive(exchange->asked, name));
}

const char *asked_text(const Exchange *exchange, const char *name)
{
    const char *text = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(exchange->asked, name));
    return text ? text : "";
}

static void finish(Exchange *exchange, int status, const char *type)
{
    exchange->status = status;
    exchange->type = type;
    exchange->on_answer(exchange);
}

void answer_json(Exchange *exchange, cJSON *json)
{
    append_json_line(&exchange->body, json ? json : cJSON_CreateObject());
    finish(exchange, HTTP_OK, exchange->picture ? "application/octet-stream" : "application/json");
}

void answer_picture(Exchange *exchange, cJSON *json, vlcm_image image, Rect area)
{
    add_count(json, "width", (uint64_t)image.width);
    add_count(json, "height", (uint64_t)image.height);
    add_area(json, "area", area);
    if (!rect_is_empty(area))
        exchange->picture = surface_create_unset(rect_size(area));
    for (int y = area.ys; exchange->picture && y <= area.ye; y++)
        memcpy(surface_at(exchange->picture, 0, y - area.ys),
               image.pixels + (ptrdiff_t)y * image.width + area.xs, (size_t)rect_width(area) * sizeof(Pixel));
    answer_json(exchange, json);
}

void answer_bytes(Exchange *exchange, const char *type, const void *bytes, size_t size)
{
    buffer_append(&exchange->body, bytes, size);
    finish(exchange, HTTP_OK, type);
}

void answer_error(Exchange *exchange, int status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = xvformat(format, arguments);
    va_end(arguments);
    buffer_printf(&exchange->body, "%s\n", message);
    free(message);
    finish(exchange, status, "text/plain; charset=utf-8");
}

void add_count(cJSON *object, const char *name, uint64_t count)
{
    cJSON_AddNumberToObject(object, name, (double)count);
}

void add_area(cJSON *object, const char *name, Rect area)
{
    if (!rect_is_empty(area))
        cJSON_AddItemToObject(object, name,
                              cJSON_CreateIntArray((int[]){area.xs, area.ys, area.xe, area.ye}, 4));
}

cJSON *add_object_to_list(cJSON *list)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(list, object);
    return object;
}
