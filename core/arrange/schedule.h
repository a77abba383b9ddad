// How long the search goes on, and how boldly.
#pragma once

#include "arrange/climb.h"

// For one part of a sheet. It starts zeroed.
typedef struct {
  uint32_t rounds, idle_rounds;
  uint32_t changes;       // the climb's, when the latest round began
  uint64_t budget, end;   // in the climb's ticks
  uint64_t round_started; // the same
} Schedule;

// Sets the climb's pace, temperature and last tick for the layout that it has. Returns false if
// there is to be no more round.
bool schedule_round(Schedule *schedule, Climb *climb, uint32_t sheet_size);
