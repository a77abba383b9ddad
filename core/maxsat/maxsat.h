// Finds merging opportunities with a Max-SAT solver, or shows that none is left.
//
// The maximal bicliques are parted into batches, and each batch is one query. Instances are
// independent, so every one that has a saving is applied, if it still holds when its turn comes.
#pragma once

#include "merge/opportunity.h"

// What lasts from one pass over a sheet to the next.
typedef struct {
  Map barren;     // hashes of the instances that had no saving
  uint64_t spent; // clauses sent to the solver
} MaxsatMemory;

typedef enum { MAXSAT_YIELDED, MAXSAT_ASKS, MAXSAT_IMPROVED, MAXSAT_DONE } MaxsatStatus;

typedef struct Maxsat Maxsat;

Maxsat *maxsat_new(Graph *graph, MaxsatMemory *memory);
// For MAXSAT_ASKS it fills `query`. The next call must have the solver's reply, or empty text.
MaxsatStatus maxsat_step(Maxsat *maxsat, Buffer *query, Str reply);
// Once done: whether every biclique was shown to hold no opportunity.
bool maxsat_proved(const Maxsat *maxsat);
void maxsat_free(Maxsat *maxsat);

// One instance for the whole graph, whose optimum is the best next opportunity, as DIMACS WCNF.
void maxsat_write_wcnf(Graph *graph, Buffer *out);
