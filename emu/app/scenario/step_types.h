/* Every step. Users' scenarios name these, so none is ever renamed or removed. */
#pragma once

#include "app/scenario/step.h"

extern const StepType step_types[];
extern const size_t step_type_count;
