/* vlcm.h: making, restarting and ending a device. */
#include "vlcm.h"

#include "api/settings.h"
#include "base/file.h"
#include "device/device.h"
#include "kernels/cards.h"
#include "kernels/models.h"
#include "kernels/program/program.h"
#include "storage/card_search.h"

#include <stdlib.h>

const char *vlcm_version(void)
{
    return VLCM_VERSION;
}

/* Without a model no card can be loaded, so this says what loading one would have. */
static bool fail_for_want_of_model(const vlcm_options *options, Error *error)
{
    Buffer problem = {0};
    buffer_puts(&problem, "no model is given, and no card has a valid configuration file that tells it");
    Card card;
    char *clone = NULL;
    if (options->card_count && card_open(&card, options->cards[0], NULL)) {
        const Model *suggested = model_suggested_by_card(&card);
        char *other_place = card_look_further(&card, options->cards[0], !suggested);
        clone = suggested ? NULL : card_look_for_clone(&card, options->cards[0], true);
        if (other_place)
            buffer_printf(&problem, "; %s", other_place);
        else if (suggested)
            buffer_printf(&problem, "; the files suggest --model %s", suggested->name);
        free(other_place);
        card_close(&card);
    }
    if (clone)
        error_set(error, "%s", clone);
    else
        fail_listing_models(error, buffer_text(&problem));
    free(clone);
    buffer_free(&problem);
    return false;
}

/* `remembered` is the flash file's model, or NULL. */
static bool choose_model(const vlcm_options *options, const char *remembered, const Model **model,
                         Error *error)
{
    const char *name = options->model ? options->model : remembered;
    if (name && !check_model_name(name, error))
        return false;
    *model = name ? model_named(name) : NULL;
    for (size_t i = 0; i < options->card_count; i++) {
        Card card;
        if (!check_not_foreign_file(options->cards[i], error) || !card_open(&card, options->cards[i], error))
            return false;
        /* A card with only a CFG passes for TA's, until a later one brings the display controls. */
        const Model *told = name ? NULL : model_told_by_card(&card);
        if (told && (!*model || (told->kernel == &dgus2_kernel && *model == model_named("ta"))))
            *model = told;
        card_close(&card);
    }
    return *model || fail_for_want_of_model(options, error);
}

static bool check_options(const vlcm_options *options, int64_t *rtc, Error *error)
{
    if ((options->width || options->height) && !is_possible_panel((Size){options->width, options->height}))
        return FAIL(error, "a panel of %dx%d is not possible; each side is from %d to %d pixels",
                    options->width, options->height, MIN_PANEL_SIDE, MAX_SURFACE_SIDE);
    if (options->page_library < 0 || options->page_library > UINT8_MAX || options->boot_page < 0 ||
        options->boot_page > UINT16_MAX)
        return FAIL(error, "the page library is from 1 to 255, and the boot page from 0 to 65535");
    return date_parse(options->rtc ? options->rtc : "2020-01-01T00:00:00", rtc) ||
           FAIL(error, "\"%s\" is not a time such as 2020-02-27T20:11:10, in the years 2000 to 2099",
                options->rtc);
}

static bool open_flash_file(const vlcm_options *options, FlashFile **file, Error *error)
{
    *file = flash_file_open(options->flash, options->flash_is_private ? FLASH_COPY : FLASH_OWN, error);
    return *file != NULL;
}

static void apply_options(Device *device, const vlcm_options *options)
{
    device->choices.panel = (Size){options->width, options->height};
    device->choices.draws_placeholders = options->placeholders;
    device->choices.page_library = options->page_library;
    device->choices.boot_page = options->boot_page;
    device->choices.real_timing = options->real_timing;
    device->sound.is_heard = options->sound_events;
    device->screen.keeps_origins = options->track_authors;
    device->screen.keeps_shadow = options->track_changes;
    vlcm_set_listener(device, options->listener, options->listener_data);
}

static bool fill_flash(Device *device, const vlcm_options *options, FlashFile *file, Error *error)
{
    if (file && !store_use_flash_file(device, file, error))
        return false;
    if (options->width)
        settings_write(device, SETTING_PANEL, (uint32_t)options->width << 16 | (uint32_t)options->height);
    for (size_t i = 0; i < options->card_count; i++)
        if (!load_card(device, options->cards[i], error))
            return false;
    return store_try_saving(device, error);
}

static void destroy(Device *device)
{
    clock_stop_all(&device->clock);
    program_discard(device);
    device_destroy(device);
}

vlcm_device *vlcm_create(const vlcm_options *options, vlcm_error *error)
{
    return vlcm_create_with(options, NULL, error);
}

vlcm_device *vlcm_create_with(const vlcm_options *options, const char *const *settings, vlcm_error *error)
{
    NamedSettings named = {
        .choices = {.model_at = model_at, .fonts = FONT_SETS, .start_up = 500 * MILLISECOND}};
    /* A new flash file is made last, so that a wrong call leaves none behind. */
    FlashFile *file = NULL;
    const Model *model = NULL;
    int64_t rtc;
    if (!check_options(options, &rtc, error) || !settings_parse(settings, &named, error) ||
        (options->flash && path_exists(options->flash) && !open_flash_file(options, &file, error)) ||
        !choose_model(options, file ? flash_file_model(file) : NULL, &model, error) || !model ||
        (options->flash && !file && !open_flash_file(options, &file, error))) {
        flash_file_close(file);
        return NULL;
    }
    if (named.choices.fonts == FONT_SETS)
        named.choices.fonts = model->kernel->usual_fonts;
    Device *device = device_create(model, named.choices);
    for (DiagnosticCode code = 0; code < DIAGNOSTIC_CODES; code++)
        diagnostics_rule(&device->events.diagnostics, code, named.rulings[code]);
    device->rtc.origin = rtc;
    apply_options(device, options);
    if (!fill_flash(device, options, file, error) ||
        (named.map && !program_read_map(device, named.map, error))) {
        destroy(device);
        return NULL;
    }
    device_power_cycle(device);
    return device;
}

void vlcm_destroy(vlcm_device *device)
{
    if (!device)
        return;
    device->events.listener = NULL;
    store_try_saving(device, NULL);
    destroy(device);
}

bool vlcm_load_card(vlcm_device *device, const char *folder, vlcm_error *error)
{
    if (!check_not_foreign_file(folder, error) || !load_card(device, folder, error))
        return false;
    device_power_cycle(device);
    return true;
}

void vlcm_power_cycle(vlcm_device *device)
{
    device_power_cycle(device);
}

void vlcm_set_listener(vlcm_device *device, vlcm_listener *listener, void *data)
{
    device->events.listener = listener;
    device->events.listener_data = data;
}
