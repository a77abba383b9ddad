// Lures: pairs of rules that would pay to merge, were they free to meet.
#pragma once

#include "graph/graph.h"

// Two edges with the same term on one side.
typedef struct {
  EdgeId ends[2];
  Side side;
} Lure;

// A zeroed one is ready to be filled.
typedef struct {
  TermId next;
  Vec(Lure) all;
  Vec(uint64_t) ranked; // places in `all` behind their promise, the most promising last
  Map pairs;            // of rules
} Lures;

// What merging the rules of its edges would save now.
int32_t lure_gain(Graph *graph, Lure lure);

// Lists the lures between near neighbours, a slice at a time. Returns true when all are ranked.
bool lures_step(Graph *graph, Lures *lures);
void lures_free(Lures *lures, Heap *heap);
