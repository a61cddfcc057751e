/* `vlcm card check`: loads the card as a module would, and prints what that raised. */
#include "app/card/card.h"

#include "app/text/describe.h"
#include "app/text/terminal.h"
#include "base/numbers.h"
#include "base/unicode.h"
#include "storage/card_search.h"

#include <stdlib.h>
#include <string.h>

vlcm_device *card_load(Options *options, const char *path, Error *error)
{
    Setup *setup = &options->setup;
    bool is_card = path_is_folder(path);
    if (!path_exists(path)) {
        error_set(error, "there is no file or folder %s", path);
        return NULL;
    }
    if (!check_not_archive(path, error))
        return NULL;
    bool is_told;
    const char *guess = is_card && !setup->model ? vlcm_model_for_card(path, &is_told) : NULL;
    if (guess && !is_told) {
        tell("the card has no configuration file that tells the model; its files suggest --model %s", guess);
        setup->model = xstrdup(guess);
    }
    setup->flash_is_private = true;
    return setup_set(setup, is_card ? "sd" : "flash", path, error)
               ? setup_create_device(setup, NULL, NULL, error)
               : NULL;
}

/* What vlcm cannot emulate is no fault of the card, and what only vlcm can load is. */
static bool is_fault(const Setup *setup, const vlcm_diagnostic *diagnostic)
{
    return diagnostic->severity == VLCM_WARNING ||
           (strcmp(diagnostic->code, "emulator-only") == 0 && !setup_has(setup, "allow", diagnostic->code));
}

int card_check(Options *options, const char *folder)
{
    Error error;
    if (!check_not_archive(folder, &error))
        return refuse("%s", error.message);
    if (path_exists(folder) && !path_is_folder(folder))
        return refuse("%s is a file; give the folder that is, or holds, DWIN_SET", folder);
    vlcm_device *device = card_load(options, folder, &error);
    if (!device)
        return refuse("%s", error.message);
    size_t faults = 0;
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(device, i)); i++) {
        bool fault = is_fault(&options->setup, diagnostic);
        faults += fault;
        if (fault || options->log.verbose || log_is_advice(&options->log, diagnostic))
            printf("%s%s:%s %s [%s]\n", tint(stdout, fault ? TINT_RED : TINT_DIM), fault ? "fault" : "note",
                   tint(stdout, TINT_NONE), diagnostic->message, diagnostic->code);
    }
    const char *model = vlcm_get_state(device).model;
    if (faults)
        printf("%zu fault%s on %s\n", faults, plural(faults), model);
    else
        printf("no faults on %s\n", model);
    vlcm_destroy(device);
    return faults ? STATUS_FAILED : STATUS_OK;
}
