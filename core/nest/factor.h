// Writes selectors that differ in one place with :is(), where all weigh the same:
//   nav .a:hover,nav .b:hover   ->   nav :is(.a,.b):hover
#pragma once

#include "sheet/sheet.h"

// Leaves the item as it is unless that is shorter, and shown to be the same.
void factor_item(Pool *pool, Item *item);
