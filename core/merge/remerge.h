// Leaves the greedy optimum: splits a few rules or moves a rival aside, merges again around them,
// and takes it all back unless the sheet is no longer for it.
#pragma once

#include "merge/merge.h"

typedef struct {
  Graph *graph;
  Merger *merger; // one that is done
  uint64_t random, spent;
  uint32_t failures; // since the last saving
  Ids rules;         // changed by this trial
} Remerger;

// Returns after each saving, and when env_should_yield.
MergeStatus remerger_step(Remerger *remerger);
void remerger_free(Remerger *remerger);
