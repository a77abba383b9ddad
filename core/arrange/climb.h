// What the parts of the local search share.
#pragma once

#include "arrange/layout.h"

// The lists of a rule whose order has changed: its selectors, and then its declarations.
typedef struct {
  Ref *current, *best;
} Draft;

typedef struct {
  Pool *pool;
  Graph *graph;
  Layout layout;
  Vec(Draft) drafts; // by rule
  Arena arena;
  uint64_t seed;
  uint32_t round;
  int32_t temperature; // the mean price by which a change may be worse, and still be made
  uint32_t changes;    // made so far
} Climb;

// Below `count`.
static inline uint32_t climb_random(Climb *climb, uint32_t count) {
  return (uint32_t)((hash_mix(climb->seed++) >> 32) * count >> 32);
}

// A change is made if it adds less than this to the price.
static inline int32_t climb_tolerance(Climb *climb) {
  uint32_t halvings = (16 << 16) - precise_log2(1 + climb_random(climb, 1 << 16));
  return (int32_t)((uint64_t)halvings * (uint32_t)climb->temperature >> 16);
}
