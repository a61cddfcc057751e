#include "app/session/setup.h"

#include "app/text/values.h"

#include <stdlib.h>
#include <string.h>

static bool replace(char **text, const char *value)
{
    free(*text);
    *text = xstrdup(value);
    return true;
}

bool setup_set(Setup *setup, const char *name, const char *value, Error *error)
{
    if (strcmp(name, "model") == 0)
        return replace(&setup->model, value);
    if (strcmp(name, "size") == 0)
        return parse_size(value, &setup->width, &setup->height, error);
    if (strcmp(name, "sd") == 0) {
        LIST_ADD(setup->cards, xstrdup(value));
        return true;
    }
    return FAIL(error, "there is no setting \"%s\"", name);
}

vlcm_device *setup_create_device(const Setup *setup, vlcm_listener *listener, void *user, Error *error)
{
    vlcm_options options = {
        .model = setup->model,
        .width = setup->width,
        .height = setup->height,
        .cards = (const char *const *)setup->cards.items,
        .card_count = setup->cards.count,
        .listener = listener,
        .listener_data = user,
        .track_authors = setup->track_authors,
    };
    return vlcm_create(&options, error);
}

void setup_free(Setup *setup)
{
    free(setup->model);
    names_free(&setup->cards);
    *setup = (Setup){0};
}
