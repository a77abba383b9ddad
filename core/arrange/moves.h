// Moves runs of items. A round plans many moves, prices them all in one sweep over the text, and
// then makes the best of those that do not get in each other's way.
#pragma once

#include "arrange/affinity.h"
#include "arrange/climb.h"

// Neighbouring slots that may move as one.
typedef struct {
  uint32_t first, end;
  int32_t saving; // of taking them out
} Stretch;

// Gap n lies before slot n.
typedef struct {
  uint32_t stretch, gap;
  uint32_t next; // 1 + another move to the same gap, or 0
  int32_t price; // of putting the stretch there
} Move;

typedef struct {
  uint32_t moves;   // 1 + the first move to it, or 0
  int32_t distance; // between the items around it
  bool changed;     // by a move of this round, so that prices near it no longer hold
} Gap;

typedef enum { MOVES_SKETCH, MOVES_PLAN, MOVES_PRICE, MOVES_MAKE } MovesPhase;

// A zeroed Mover is ready for its first round, with the layout rewound.
typedef struct {
  MovesPhase phase;
  uint32_t next, next_stretch;
  Affinity affinity;
  Vec(Stretch) stretches; // ascending by first slot
  Vec(Move) moves;
  Vec(Gap) gaps;
  Vec(uint64_t) winners; // moves, behind their prices
  Ids slots;             // by rule
  Writer probe;
} Mover;

// Returns true at the end of a round. The layout is then out of date.
bool moves_step(Climb *climb, Mover *mover);
void mover_free(Mover *mover, Heap *heap);

// Plans moves for stretches that start at this slot.
void moves_plan(Climb *climb, Mover *mover, uint32_t slot);
// The nearest rule that a stretch must not pass, or `limit` if that is nearer.
RuleId stretch_bound(Climb *climb, Stretch stretch, Direction direction, RuleId limit);
// By how many bytes the sheet grows.
int32_t move_growth(const Layout *layout, Stretch stretch, uint32_t gap);
