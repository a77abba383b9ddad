// Chooses, within the edge order, the order of rules, declarations and selectors that compresses
// best. docs/arranging.md explains how.
#pragma once

#include "sheet/sheet.h"

typedef struct Arranger Arranger;

typedef enum {
  ARRANGE_YIELDED,  // the step's ticks are spent
  ARRANGE_IMPROVED, // there is a new best sheet
  ARRANGE_DONE,
} ArrangeStatus;

// The sheet must stay as it is until arranger_free. options.effort sets how long the search is.
// With the objective "gzip", merges may be undone, and the sheet may grow by `spare_bytes`.
Arranger *arranger_new(Pool *pool, const Sheet *sheet, uint32_t spare_bytes);
ArrangeStatus arranger_step(Arranger *arranger);

// Replaces the items of `out` with the best sheet so far, which is at first the one given. Each is
// estimated to compress better than the one before, and for the objective "bytes" prints no longer.
// The result outlives the arranger. It stays a valid sheet, but the next improvement may reorder
// the lists of its rules.
void arranger_export(Arranger *arranger, Sheet *out);
void arranger_free(Arranger *arranger);
