// The phrases that a revision may change, and which must be found again to price it.
#pragma once

#include "arrange/parse.h"

// Each is the start of a phrase times two, plus one if the phrase stands to gain.
typedef Vec(uint64_t) Affected;

// Replaces the list, and sorts it. It has all the phrases that lose their text or their source, and
// most of those that are offered a better one. Returns how many stand to gain.
uint32_t affected_find(Affected *affected, const Revision *revision, const Parse *parse);
