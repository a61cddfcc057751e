#include "kernels/models.h"

#include "base/nearest.h"
#include "base/os/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const Kernel *const kernels[] = {&t5uic1_kernel, &classic_kernel, &t5l_kernel, &dgus2_kernel};

const Model *model_at(size_t index)
{
    for (size_t i = 0; i < COUNT(kernels); index -= kernels[i++]->model_count)
        if (index < kernels[i]->model_count)
            return &kernels[i]->models[index];
    return NULL;
}

/* "Ender-3 V2" becomes "ender3v2", and "K600+" "k600plus". */
static char *plain_spelling(const char *name)
{
    Buffer plain = {0};
    for (; *name; name++) {
        if (*name == '+')
            buffer_puts(&plain, "plus");
        else if (!strchr(" -_.", *name))
            buffer_byte(&plain, (unsigned)tolower((unsigned char)*name));
    }
    return buffer_text(&plain);
}

const Model *model_named(const char *name)
{
    static const Synonyms spellings[] = {
        {"k600plus", "k600p"}, {"ender3v2", "e3v2,enderv2"},           {"ender3v3se", "e3v3se,v3se"},
        {"ta", "t5lta"},       {"dgus2", "dgusii,t5ldgus2,t5ldgusii"}, {"aiot", "t5laiot,aiotta,aiotlcm"}};
    char *plain = plain_spelling(name);
    const char *ours = synonym_of(plain, spellings, COUNT(spellings));
    const Model *model;
    for (size_t i = 0; (model = model_at(i)) && strcmp(model->name, ours ? ours : plain) != 0; i++)
        continue;
    free(plain);
    return model;
}

bool fail_listing_models(Error *error, const char *problem)
{
    Buffer names = {0};
    for (size_t i = 0; model_at(i); i++)
        buffer_printf(&names, "%s%s", i ? ", " : "", model_at(i)->name);
    error_set(error, "%s; the models are %s", problem, buffer_text(&names));
    buffer_free(&names);
    return false;
}

bool check_model_name(const char *name, Error *error)
{
    if (model_named(name))
        return true;
    char *plain = plain_spelling(name);
    Nearest nearest = {.typed = plain};
    Buffer problem = {0}, family = {0};
    for (size_t i = 0; model_at(i); i++) {
        nearest_offer(&nearest, model_at(i)->name);
        if (same_ignoring_case(model_at(i)->kernel->name, plain))
            buffer_printf(&family, family.size ? ", %s" : "%s", model_at(i)->name);
    }
    buffer_printf(&problem, "there is no model %.200s", name);
    if (family.size)
        buffer_printf(&problem, " (that is the family of %s)", buffer_text(&family));
    else if (nearest_is_close(&nearest))
        buffer_printf(&problem, " (did you mean %s?)", nearest.best);
    fail_listing_models(error, buffer_text(&problem));
    buffer_free(&problem);
    buffer_free(&family);
    free(plain);
    return false;
}
