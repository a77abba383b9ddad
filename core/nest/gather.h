// Brings together the rules that could share a block, as far as the edge order allows: first by
// their outermost context or first segment, then within each run by the next, and so on.
#pragma once

#include "graph/order.h"
#include "nest/paths.h"

typedef struct Gatherer Gatherer;

// `paths` has an entry for each item that the graph was built from.
Gatherer *gatherer_new(Graph *graph, const Path *paths);
// Returns true when it is done.
bool gatherer_step(Gatherer *gatherer);
void gatherer_free(Gatherer *gatherer);
