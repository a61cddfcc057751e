#include "kernels/models.h"

#include <strings.h>

static const Kernel *const kernels[] = {&t5uic1_kernel, &classic_kernel, &t5l_kernel};

const Model *model_at(size_t index)
{
    for (size_t i = 0; i < COUNT(kernels); index -= kernels[i++]->model_count)
        if (index < kernels[i]->model_count)
            return &kernels[i]->models[index];
    return NULL;
}

const Model *model_named(const char *name)
{
    const Model *model;
    for (size_t i = 0; (model = model_at(i)) && strcasecmp(model->name, name) != 0; i++)
        continue;
    return model;
}

const Model *model_for_card(const Card *card)
{
    const Model *model = NULL;
    for (size_t i = 0; !model && i < COUNT(kernels); i++)
        model = kernels[i]->recognise_card(card);
    return model;
}
