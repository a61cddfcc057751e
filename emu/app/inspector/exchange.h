/* A request of the page's, and its answer. */
#pragma once

#include "base/buffer.h"
#include "render/surface.h"

#include <cJSON.h>

enum {
    HTTP_OK = 200,
    HTTP_BAD_REQUEST = 400,
    HTTP_FORBIDDEN = 403,
    HTTP_NOT_FOUND = 404,
    HTTP_WRONG_METHOD = 405,
    HTTP_CONFLICT = 409,
    HTTP_NO_LENGTH = 411,
    HTTP_TOO_LARGE = 413,
    HTTP_UNAVAILABLE = 503
};

typedef struct Exchange {
    const char *name;
    cJSON *asked; /* an object */

    int status; /* 0 until it is answered */
    const char *type;
    Buffer body;
    Surface *picture; /* follows the body as a PNG, which the connection's own thread makes */

    void (*on_answer)(struct Exchange *exchange); /* after which the exchange is gone */
} Exchange;

/* A whole number from 0 up; anything else counts as absent. */
uint64_t asked_number(const Exchange *exchange, const char *name, uint64_t if_absent);
bool asked_flag(const Exchange *exchange, const char *name);
const char *asked_text(const Exchange *exchange, const char *name); /* "" if it is absent */

/* One line of JSON. This takes over `json`, and NULL is an empty object. */
void answer_json(Exchange *exchange, cJSON *json);
/* The same, and then that part of the image. */
void answer_picture(Exchange *exchange, cJSON *json, vlcm_image image, Rect area);
void answer_bytes(Exchange *exchange, const char *type, const void *bytes, size_t size);
void answer_error(Exchange *exchange, int status, const char *format, ...) PRINTF_LIKE(3);

void add_count(cJSON *object, const char *name, uint64_t count);
/* As [xs, ys, xe, ye], and not at all if it is empty. */
void add_area(cJSON *object, const char *name, Rect area);
cJSON *add_object_to_list(cJSON *list);
