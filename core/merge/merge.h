// The paper's loop: take the best merging opportunity, trim, and repeat until none is left.
#pragma once

#include "merge/opportunity.h"

typedef enum { MERGE_YIELDED, MERGE_IMPROVED, MERGE_DONE } MergeStatus;

typedef struct Merger Merger;

// The graph stays the caller's. On a hopeful graph nothing is merged: the merger only leaves in
// Graph.doubts the unknown overlaps that stand in the way of a saving.
Merger *merger_new(Graph *graph, MergePolicy policy);
// Returns after each improvement, and when env_should_yield.
MergeStatus merger_step(Merger *merger);
void merger_free(Merger *merger);

// The best opportunity that the search sees around one rule, in the scratch arena.
Opportunity merger_best_at(Merger *merger, RuleId seed);
