#include "arrange/schedule.h"

static const int32_t DEFAULT_TICKS = 24000;
static const int32_t MAX_FACTOR = 32;
static const int32_t DEFAULT_HEAT = 8;
static const int32_t MAX_HEAT = 18;
static const int32_t FIRST_ROUND = 16;

enum { MOST_TICKS_PER_BYTE = 600, LEAST_TICKS_PER_BYTE = 4, LARGE_SHEET = 256 << 10 };

static uint32_t square_root(uint32_t value) {
  uint32_t root = 0;
  for (uint32_t bit = 1 << 15; bit; bit /= 2) {
    if ((root + bit) * (root + bit) <= value) root += bit;
  }
  return root;
}

// The first rounds gain the most, so a small sheet gets many and a large one few.
static uint64_t budget_for(Effort effort, uint32_t size) {
  uint64_t budget = (uint64_t)DEFAULT_TICKS * square_root(MIN(size, LARGE_SHEET));
  budget = MIN(budget, (uint64_t)MOST_TICKS_PER_BYTE * size);
  if (effort == EFFORT_MAX) budget *= (uint32_t)MAX_FACTOR;
  return MAX(budget, (uint64_t)LEAST_TICKS_PER_BYTE * size);
}

bool schedule_round(Schedule *schedule, Climb *climb, uint32_t sheet_size) {
  Effort effort = climb->pool->env->options.effort;
  uint64_t now = climb_ticks(climb), size = layout_size(&climb->layout);
  uint64_t full_round = size * (uint32_t)FIRST_ROUND;
  if (schedule->rounds++) {
    full_round = (now - schedule->round_started) * FULL_PACE / climb->pace;
    schedule->idle_rounds = climb->changes == schedule->changes ? schedule->idle_rounds + 1 : 0;
  } else {
    schedule->budget = budget_for(effort, sheet_size) * size / MAX(sheet_size, 1);
    schedule->end = now + schedule->budget;
  }
  schedule->changes = climb->changes;
  schedule->round_started = now;
  uint64_t left = schedule->end - MIN(schedule->end, now);
  // Every round pays for a new layout, so a slow last one is not worth starting.
  if (left <= (schedule->rounds > 1 ? full_round / 3 : 0)) return false;
  if (schedule->idle_rounds == (effort == EFFORT_MAX ? 32 : 6)) return false;
  climb->pace = (uint32_t)MIN(1 + left * FULL_PACE / MAX(full_round, 1), FULL_PACE);
  climb->breadth = MIN(schedule->rounds - 1, 12);
  climb->last_tick = schedule->end + schedule->budget / 4;
  uint32_t heat = (uint32_t)(effort == EFFORT_MAX ? MAX_HEAT : DEFAULT_HEAT);
  climb->temperature = (int32_t)(heat * (left - MIN(left, 3 * full_round)) / schedule->budget);
  return true;
}
