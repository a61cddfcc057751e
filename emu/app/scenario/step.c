#include "app/scenario/step.h"

#include <stdlib.h>

void step_free(Step *step)
{
    free(step->source);
    free(step->text);
    pieces_free(&step->bytes);
    names_free(&step->words);
    free(step->regions.items);
    free(step->masks.items);
    *step = (Step){0};
}
