// Takes nested rules out of their parents, where that keeps matching and weight exactly.
#pragma once

#include "sheet/sheet.h"

// The end of the items from `first` on that lie in one outermost style rule, its own included.
uint32_t nested_run_end(Pool *pool, const Sheet *sheet, uint32_t first);

// Appends the flat forms of these items. If one has none, appends nothing and returns false.
bool flatten_items(Pool *pool, const Item *items, uint32_t count, Sheet *out);
