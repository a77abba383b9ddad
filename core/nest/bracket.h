// Chooses the blocks for a run of flat rules, whose order stays, and writes the nested items.
#pragma once

#include "nest/paths.h"

typedef struct Brackets Brackets;

// The items and their paths must last as long as the result, which lies in `arena`.
Brackets *brackets_plan(Pool *pool, const Item *items, const Path *paths, uint32_t count,
                        Arena *arena);
// The nested form of an item, or the item itself where that cannot be shown to be the same.
Item brackets_item(Brackets *brackets, uint32_t index);
