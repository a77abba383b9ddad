// Declarations that others of their own block leave without effect.
#pragma once

#include "values/declarations_state.h"

// Removes them, and returns the new count.
uint32_t block_drop_dead(Declarations *all, Ref *block, uint32_t count);
