/* vlcm.h: making, restarting and ending a device. */
#include "vlcm.h"

#include "device/device.h"
#include "kernels/models.h"

enum { MIN_PANEL_SIDE = 16 };

const char *vlcm_version(void)
{
    return VLCM_VERSION;
}

static bool fail_listing_models(Error *error, const char *problem, const char *name)
{
    Buffer names = {0};
    for (size_t i = 0; model_at(i); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", model_at(i)->name);
    error_set(error, "%s%s; the models are %s", problem, name, buffer_text(&names));
    buffer_free(&names);
    return false;
}

static bool choose_model(const vlcm_options *options, const Model **model, Error *error)
{
    if (options->model) {
        *model = model_named(options->model);
        return *model || fail_listing_models(error, "there is no model ", options->model);
    }
    for (size_t i = 0; !*model && i < options->card_count; i++) {
        Card card;
        if (!card_open(&card, options->cards[i], error))
            return false;
        *model = model_for_card(&card);
        card_close(&card);
    }
    return *model ||
           fail_listing_models(error, "no model is given, and no card's configuration file tells it", "");
}

static bool check_panel(const vlcm_options *options, Error *error)
{
    int shorter = min_int(options->width, options->height), longer = max_int(options->width, options->height);
    return (!shorter && !longer) || (shorter >= MIN_PANEL_SIDE && longer <= MAX_SURFACE_SIDE) ||
           FAIL(error, "a panel of %dx%d is not possible; each side is from %d to %d pixels", options->width,
                options->height, MIN_PANEL_SIDE, MAX_SURFACE_SIDE);
}

vlcm_device *vlcm_create(const vlcm_options *options, vlcm_error *error)
{
    const Model *model = NULL;
    if (!check_panel(options, error) || !choose_model(options, &model, error) || !model)
        return NULL;
    Device *device = device_create(model);
    device->chosen_panel = (Size){options->width, options->height};
    device->listener = options->listener;
    device->listener_data = options->listener_data;
    device->screen.keeps_authors = options->track_authors;
    for (size_t i = 0; i < options->card_count; i++) {
        if (!device_load_card(device, options->cards[i], error)) {
            device_destroy(device);
            return NULL;
        }
    }
    device_power_cycle(device);
    return device;
}

void vlcm_destroy(vlcm_device *device)
{
    if (device)
        device_destroy(device);
}

bool vlcm_load_card(vlcm_device *device, const char *folder, vlcm_error *error)
{
    if (!device_load_card(device, folder, error))
        return false;
    device_power_cycle(device);
    return true;
}

void vlcm_power_cycle(vlcm_device *device)
{
    device_power_cycle(device);
}
