// Moves runs of items. A round prices many moves against the same text, and then makes
// the best of those that do not get in each other's way.
#pragma once

#include "arrange/affinity.h"
#include "arrange/climb.h"

// Neighbouring slots that may move as one.
typedef struct {
  uint32_t first, end;
} Stretch;

// Gap n lies before slot n.
typedef struct {
  Stretch stretch;
  uint32_t gap;
} Move;

typedef struct {
  int32_t distance; // between the items around it
  bool changed;     // by a move of this round, so that prices near it no longer hold
} Gap;

typedef enum { MOVES_SKETCH, MOVES_PLAN, MOVES_MAKE } MovesPhase;

// A zeroed Mover is ready for its first round.
typedef struct {
  MovesPhase phase;
  uint32_t next;
  Affinity affinity;
  Vec(Move) moves;
  Vec(Gap) gaps;
  Vec(uint64_t) winners; // moves, behind their prices
  Ids slots;             // by rule
  Writer probe;
} Mover;

// Returns true at the end of a round. The layout is then out of date.
bool moves_step(Climb *climb, Mover *mover);
void mover_free(Mover *mover, Heap *heap);

// Prices a move, and enters it for the round if it pays.
void moves_try(Climb *climb, Mover *mover, Move move);
// Tries moves for stretches that start at this slot.
void moves_plan(Climb *climb, Mover *mover, uint32_t slot);
// The nearest rule that a stretch must not pass, or `limit` if that is nearer.
RuleId stretch_bound(Climb *climb, Stretch stretch, Direction direction, RuleId limit);
// By how many bytes the sheet grows.
int32_t move_growth(const Layout *layout, Stretch stretch, uint32_t gap);
