/* `vlcm card check`: loads the card as a module would, and prints what that raised. */
#include "app/cli/card/card.h"

#include "app/console/describe.h"
#include "app/console/terminal.h"
#include "base/numbers.h"
#include "base/unicode.h"
#include "storage/card_search.h"

#include <stdlib.h>
#include <string.h>

enum { NOTES_OF_A_KIND = 5 };

static bool is_clone(const char *path)
{
    Card card;
    char *clone = card_open(&card, path, NULL) ? card_look_for_clone(&card, path, true) : NULL;
    bool found = clone != NULL;
    free(clone);
    card_close(&card);
    return found;
}

vlcm_device *card_load(Options *options, const char *path, Error *error)
{
    Setup *setup = &options->setup;
    bool is_card = path_is_folder(path);
    if (!path_exists(path)) {
        error_set(error, "there is no file or folder %s", path);
        return NULL;
    }
    if (!check_not_foreign_file(path, error))
        return NULL;
    bool is_told;
    const char *guess = is_card && !setup->model ? vlcm_model_for_card(path, &is_told) : NULL;
    if (guess && !is_told) {
        tell("the card has no configuration file that tells the model; its files suggest --model %s", guess);
        setup->model = xstrdup(guess);
    }
    if (is_card && !setup->model && !guess && is_clone(path))
        setup->model = xstrdup("ender3v2"); /* the screen that the look-alikes stand in for */
    setup->flash_is_private = true;
    return setup_set(setup, is_card ? "sd" : "flash", path, error)
               ? setup_create_device(setup, NULL, NULL, error)
               : NULL;
}

/* What vlcm cannot emulate is no fault of the card, and what only vlcm can load is. So is a touch file under
 * the wrong name, which is the one `ignored-file` that is otherwise a note. */
static bool is_fault(const Setup *setup, const vlcm_diagnostic *diagnostic)
{
    bool is_lost =
        strcmp(diagnostic->code, "emulator-only") == 0 || strcmp(diagnostic->code, "ignored-file") == 0;
    return diagnostic->severity == VLCM_WARNING || (is_lost && !setup_has(setup, "allow", diagnostic->code));
}

/* If there is one, the card's other faults would only mislead. */
static const vlcm_diagnostic *find_clone_warning(const vlcm_device *device)
{
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(device, i)); i++)
        if (diagnostic->severity == VLCM_WARNING && strcmp(diagnostic->code, "clone-card") == 0)
            break;
    return diagnostic;
}

/* Working cards have these too, but they are what a card's author is looking for. */
static bool is_worth_telling(const Setup *setup, const char *model, const vlcm_diagnostic *diagnostic)
{
    static const char *const codes[] = {"variable-overlap", "odd-control",   "missing-picture",
                                        "missing-icon",     "missing-font",  "wrong-picture-size",
                                        "bad-config",       "flash-overlap", "unknown-layout",
                                        "code-not-run",     "other-dgus"};
    if (strcmp(model, "dgus2") != 0 && strcmp(diagnostic->code, "flash-overlap") != 0)
        return false;
    for (size_t i = 0; i < COUNT(codes); i++)
        if (strcmp(diagnostic->code, codes[i]) == 0)
            return !setup_has(setup, "allow", diagnostic->code);
    return false;
}

/* How many of its code came before the diagnostic at `index`. */
static size_t count_like(const vlcm_device *device, size_t index)
{
    size_t count = 0;
    for (size_t i = 0; i < index; i++)
        count += strcmp(vlcm_diagnostic_at(device, i)->code, vlcm_diagnostic_at(device, index)->code) == 0;
    return count;
}

int card_check(Options *options, const char *folder)
{
    Error error;
    if (!check_not_foreign_file(folder, &error))
        return refuse("%s", error.message);
    if (path_exists(folder) && !path_is_folder(folder))
        return refuse("%s is a file; give the folder that is, or holds, DWIN_SET", folder);
    vlcm_device *device = card_load(options, folder, &error);
    if (!device)
        return refuse("%s", error.message);
    const char *model = vlcm_get_state(device).model;
    size_t faults = 0, untold = 0;
    const vlcm_diagnostic *diagnostic, *clone = find_clone_warning(device);
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(device, i)); i++) {
        if (clone && diagnostic != clone)
            continue;
        bool fault = is_fault(&options->setup, diagnostic);
        faults += fault;
        bool is_told = fault || options->log.verbose || log_is_advice(&options->log, diagnostic);
        if (!is_told && is_worth_telling(&options->setup, model, diagnostic)) {
            is_told = count_like(device, i) < NOTES_OF_A_KIND;
            untold += !is_told;
        }
        if (is_told)
            printf("%s%s:%s %s [%s]\n", tint(stdout, fault ? TINT_RED : TINT_DIM), fault ? "fault" : "note",
                   tint(stdout, TINT_NONE), diagnostic->message, diagnostic->code);
    }
    if (untold)
        puts("There are more notes of these kinds; --verbose lists them.");
    if (faults)
        printf("%zu fault%s on %s\n", faults, plural(faults), model);
    else
        printf("no faults on %s\n", model);
    vlcm_destroy(device);
    return faults ? STATUS_FAILED : STATUS_OK;
}
