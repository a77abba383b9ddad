// The first mentions of layers, while a sheet is lowered.
#pragma once

#include "sheet/lower.h"

// Mentions the layers of a @layer rule, and returns the last. Returns 0 if it is not plainly valid.
ContextId lower_layers(Lowering *lowering, const Node *rule, ContextId outer);
// Takes back the items from `count` on, and the mentions of layers among them.
void lower_retract(Lowering *lowering, uint32_t count);
