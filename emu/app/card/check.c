/* `vlcm card check`: loads the card as a module would, and prints what that raised. */
#include "app/card/card.h"

#include "app/text/describe.h"
#include "app/text/terminal.h"
#include "base/unicode.h"
#include "storage/unpacking.h"

#include <stdlib.h>
#include <string.h>

static bool has_classic_library(const Card *card)
{
    const CardFile *file = card_find(card, "[0-9]*.ICO");
    Buffer contents = {0};
    LibraryFormat format;
    bool found = file && card_file_read(file, &contents, NULL) &&
                 library_format_of(contents.data, contents.size, &format) && format == FORMAT_CLASSIC_ICO;
    buffer_free(&contents);
    return found;
}

/* NULL where a configuration file tells, and where nothing does. */
static const char *guess_model(const char *folder)
{
    Card card;
    const char *model = NULL;
    if (card_open(&card, folder, NULL) && !card_find(&card, "T5UIC1.CFG CONFIG.TXT T5LCFG*.CFG"))
        model = card_find(&card, "[0-9]*.ICL")                                 ? "ta"
                : card_find(&card, "[0-9]*.BMP") || has_classic_library(&card) ? "k600plus"
                : card_find(&card, "[0-9]*.JPG [0-9]*.ICO 0T5UIC1.HZK")        ? "t5uic1"
                                                                               : NULL;
    card_close(&card);
    return model;
}

vlcm_device *card_load(Options *options, const char *path, Error *error)
{
    Setup *setup = &options->setup;
    bool is_card = path_is_folder(path);
    if (!path_exists(path)) {
        error_set(error, "there is no file or folder %s", path);
        return NULL;
    }
    const char *guess = is_card && !setup->model ? guess_model(path) : NULL;
    if (guess) {
        tell("the card has no configuration file; its files suggest --model %s", guess);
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
    if (path_exists(folder) && !path_is_folder(folder))
        return refuse("%s is a file; give the folder that is, or holds, DWIN_SET", folder);
    Error error;
    vlcm_device *device = card_load(options, folder, &error);
    if (!device)
        return refuse("%s", error.message);
    size_t faults = 0;
    const vlcm_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = vlcm_diagnostic_at(device, i)); i++) {
        bool fault = is_fault(&options->setup, diagnostic);
        faults += fault;
        if (fault || options->log.verbose)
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
