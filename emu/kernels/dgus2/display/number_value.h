/* The number that a control reads in its variable. */
#pragma once

#include "kernels/lettering/numerals.h"
#include "storage/dgus/controls.h"

/* With the control's digits, and a value of 0. */
Number number_shape_of(const DgusControl *control);
/* `stored` starts at its VP. Bytes that it lacks count as 0. */
Number number_of(const DgusControl *control, Bytes stored);
/* What follows the digits, in ASCII. */
DgusText number_unit_of(const DgusControl *control);
