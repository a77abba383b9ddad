// Reorders the selectors and the declarations within rules.
#pragma once

#include "arrange/climb.h"

// Where a sweep has got to. It starts zeroed.
typedef struct {
  uint32_t slot;
  Side side;
  uint32_t term, position; // of the next window in a long list
} ListSweep;

// Rewrites the layout's text along with the rules. Returns true at the end of the sheet.
bool lists_step(Climb *climb, ListSweep *sweep);
