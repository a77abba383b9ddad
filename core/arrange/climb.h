// What the parts of the local search share.
#pragma once

#include "arrange/layout.h"

// The lists of a rule whose order has changed: its selectors, and then its declarations.
typedef struct {
  Ref *current, *best;
} Draft;

enum { FULL_PACE = 256, FULL_BREADTH = 12, VERDICT_COUNT = 1 << 15 };

// A change that was too dear, by a hash of its text and its surroundings.
typedef struct {
  uint16_t check;
  int16_t price; // at least
} Verdict;

typedef struct {
  Pool *pool;
  Graph *graph;
  Layout layout;
  Span movable;      // slots
  Vec(Draft) drafts; // by rule
  Vec(Verdict) verdicts;
  Arena arena;
  uint64_t seed;
  uint64_t paused_at, idle_ticks; // the job's ticks that were spent elsewhere
  uint32_t changes;               // made so far

  // For the round.
  int32_t spare_bytes; // by which the text may yet grow
  uint32_t breadth;    // how far past the likeliest moves to look, up to FULL_BREADTH
  uint32_t pace;       // the share of its proposals to make, of FULL_PACE
  int32_t temperature; // about the price by which a change may be worse, and still be made
  uint64_t last_tick;  // by climb_ticks; what is left then is skipped
} Climb;

static inline uint64_t climb_ticks(const Climb *climb) {
  return climb->pool->env->ticks - climb->idle_ticks;
}

// Below `count`.
static inline uint32_t climb_random(Climb *climb, uint32_t count) {
  return (uint32_t)((hash_mix(climb->seed++) >> 32) * count >> 32);
}

// Whether to take up the next piece of work.
static inline bool climb_takes_up(Climb *climb) {
  return climb_random(climb, FULL_PACE) < climb->pace && climb_ticks(climb) < climb->last_tick;
}

// By how much the changes do better than they must, or 0 if they are not to be made. They must save
// `surcharge`, less a random share of the temperature.
int32_t climb_judge(Climb *climb, const Change *changes, uint32_t count, int32_t surcharge);

static inline const Ref *item_list(const Item *item, Side side) {
  return side == SUBJECTS ? item->selectors : item->declarations;
}

static inline uint32_t item_count(const Item *item, Side side) {
  return side == SUBJECTS ? item->selector_count : item->declaration_count;
}

// Gives a rule a copy of this item, which has the same terms as its own.
void climb_set_item(Climb *climb, RuleId id, Item item);
// A list of a rule's item, to be put in another order.
Ref *climb_writable_list(Climb *climb, RuleId id, Side side);
// The rule's item as it is now, with lists that outlive the climb.
Item climb_keep_item(Climb *climb, RuleId id);
