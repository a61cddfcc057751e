/* The values that options and scenario steps share. */
#pragma once

#include "base/nearest.h"
#include "base/quantities.h"

int hex_digit(int character); /* -1 if it is none */
