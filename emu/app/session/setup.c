#include "app/session/setup.h"

#include "base/quantities.h"
#include "base/unicode.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool replace(char **text, const char *value)
{
    free(*text);
    *text = value ? xstrdup(value) : NULL;
    return true;
}

static bool add_setting(Setup *setup, const char *name, const char *value, Error *error)
{
    char *setting = xformat("%s=%s", name, value ? value : "");
    if (!vlcm_check_setting(setting, error)) {
        free(setting);
        return false;
    }
    names_remove(&setup->settings, setting);
    LIST_ADD(setup->settings, setting);
    return true;
}

bool setup_has(const Setup *setup, const char *name, const char *value)
{
    char *setting = xformat("%s=%s", name, value);
    bool found = names_have(&setup->settings, setting);
    free(setting);
    return found;
}

bool setup_set(Setup *setup, const char *name, const char *value, Error *error)
{
    vlcm_model_info model;
    if (strcmp(name, "model") == 0)
        return vlcm_model_named(value, &model, error) && replace(&setup->model, model.name);
    if (strcmp(name, "flash") == 0)
        return *value ? replace(&setup->flash, value) : FAIL(error, "the file's name is empty");
    if (strcmp(name, "map") == 0)
        return *value ? replace(&setup->map, value) : FAIL(error, "the file's name is empty");
    if (strcmp(name, "rtc") == 0)
        return replace(&setup->rtc, value);
    if (strcmp(name, "size") == 0)
        return parse_size(value, &setup->width, &setup->height, error);
    if (strcmp(name, "page-library") == 0)
        return parse_number(value, 1, UINT8_MAX, &setup->page_library, error);
    if (strcmp(name, "boot-page") == 0)
        return parse_number(value, 0, UINT16_MAX, &setup->boot_page, error);
    if (strcmp(name, "placeholders") == 0)
        return setup->placeholders = true;
    if (strcmp(name, "timing") == 0) {
        setup->timing_given = true;
        setup->real_timing = strcmp(value, "real") == 0;
        return setup->real_timing || strcmp(value, "instant") == 0 ||
               FAIL(error, "\"%s\" is neither instant nor real", value);
    }
    if (strcmp(name, "sd") != 0)
        return add_setting(setup, name, value, error);
    LIST_ADD(setup->cards, xstrdup(value));
    return true;
}

void setup_fill_in(Setup *setup, const Setup *other)
{
    if (!setup->model)
        replace(&setup->model, other->model);
    if (!setup->rtc)
        replace(&setup->rtc, other->rtc);
    /* A recording plays the same without its map, which only names functions. */
    if (!setup->map && other->map && path_exists(other->map))
        replace(&setup->map, other->map);
    if (!setup->width) {
        setup->width = other->width;
        setup->height = other->height;
    }
    for (size_t i = setup->cards.count ? other->cards.count : 0; i < other->cards.count; i++)
        LIST_ADD(setup->cards, xstrdup(other->cards.items[i]));
    setup->real_timing = setup->timing_given ? setup->real_timing : other->real_timing;
    setup->placeholders |= other->placeholders;
    setup->page_library = setup->page_library ? setup->page_library : other->page_library;
    setup->boot_page = setup->boot_page ? setup->boot_page : other->boot_page;

    Names both = {0}; /* ours come last, and so count */
    for (size_t i = 0; i < other->settings.count; i++)
        if (!names_have(&setup->settings, other->settings.items[i]))
            LIST_ADD(both, xstrdup(other->settings.items[i]));
    for (size_t i = 0; i < setup->settings.count; i++)
        LIST_ADD(both, xstrdup(setup->settings.items[i]));
    names_free(&setup->settings);
    setup->settings = both;
}

static void write_path(const char *name, const char *given, const char *seen_from, Buffer *out)
{
    char *path = path_seen_from(seen_from, given);
    buffer_printf(out, "%s ", name);
    if (seen_from)
        append_quoted(out, path);
    else
        buffer_append(out, path, strcspn(path, "\r\n"));
    buffer_byte(out, '\n');
    free(path);
}

void setup_write(const Setup *setup, const char *seen_from, Buffer *out)
{
    buffer_printf(out, "model %s\n", setup->model);
    if (setup->width)
        buffer_printf(out, "size %dx%d\n", setup->width, setup->height);
    for (size_t i = 0; i < setup->cards.count; i++)
        write_path("sd", setup->cards.items[i], seen_from, out);
    if (setup->map)
        write_path("map", setup->map, seen_from, out);
    if (setup->rtc)
        buffer_printf(out, seen_from && strchr(setup->rtc, ' ') ? "rtc \"%s\"\n" : "rtc %s\n", setup->rtc);
    buffer_puts(out, setup->real_timing ? "timing real\n" : "");
    buffer_puts(out, setup->placeholders ? "placeholders\n" : "");
    if (setup->page_library)
        buffer_printf(out, "page-library %" PRId64 "\n", setup->page_library);
    if (setup->boot_page)
        buffer_printf(out, "boot-page %" PRId64 "\n", setup->boot_page);
    for (size_t i = 0; i < setup->settings.count; i++) {
        const char *setting = setup->settings.items[i], *value = strchr(setting, '=') + 1;
        if (strncmp(setting, "allow=", 6) != 0)
            buffer_printf(out, "%.*s%s%s\n", (int)(value - 1 - setting), setting, *value ? " " : "", value);
    }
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
        .flash = setup->flash,
        .flash_is_private = setup->flash_is_private,
        .rtc = setup->rtc,
        .real_timing = setup->real_timing,
        .placeholders = setup->placeholders,
        .page_library = (int)setup->page_library,
        .boot_page = (int)setup->boot_page,
        .sound_events = setup->sound_events,
        .track_changes = setup->track_changes,
    };
    const char **settings = xcalloc(setup->settings.count + 2, sizeof *settings);
    for (size_t i = 0; i < setup->settings.count; i++)
        settings[i] = setup->settings.items[i];
    char *map = setup->map ? xformat("map=%s", setup->map) : NULL;
    settings[setup->settings.count] = map;
    vlcm_device *device = vlcm_create_with(&options, settings, error);
    free(map);
    free(settings);
    return device;
}

bool check_cards_loaded(const vlcm_device *device, Error *error)
{
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(device, i)); i++)
        if (diagnostic->severity != VLCM_NOTE && strcmp(diagnostic->code, "empty-card") == 0)
            return FAIL(error, "%s. To go on without a card, add --allow empty-card", diagnostic->message);
    return true;
}

void setup_free(Setup *setup)
{
    free(setup->model);
    free(setup->flash);
    free(setup->rtc);
    free(setup->map);
    names_free(&setup->cards);
    names_free(&setup->settings);
    *setup = (Setup){0};
}
