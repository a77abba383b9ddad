// Guesses at the best opportunities in a neighbourhood.
#pragma once

#include "merge/neighbourhood.h"

typedef struct {
  Ids terms[2]; // in the scratch arena
  RuleId after;
  int32_t gain; // an estimate
} Proposal;

enum { MOST_PROPOSALS = 3 };

typedef struct {
  Proposal best[MOST_PROPOSALS]; // by falling gain
  uint32_t count;
} Proposals;

// Adds to the proposals those of this neighbourhood that are among the best.
void propose(const Neighbourhood *near, Proposals *proposals);
