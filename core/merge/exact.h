// The best opportunity within a small maximal biclique, by branch and bound.
#pragma once

#include "merge/opportunity.h"
#include "merge/survey.h"

// Replaces `best` if this biclique has a better one, in bytes. That lies in the scratch arena.
void exact_improve(Appraiser *appraiser, Survey *survey, const Ids terms[2], Opportunity *best);
