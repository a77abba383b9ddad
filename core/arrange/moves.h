// Moves runs of items. A round prices many moves against the same text, and then makes
// the best of those that do not get in each other's way.
#pragma once

#include "arrange/affinity.h"
#include "arrange/climb.h"
#include "merge/opportunity.h"

// Neighbouring slots that may move as one.
typedef struct {
  uint32_t first, end;
} Stretch;

// A stretch goes to a gap, and gap n lies before slot n. But if some terms are `leaving`, it is a
// regrouping: just those go from the stretch's one rule to the rule after the gap.
typedef struct {
  Stretch stretch;
  uint32_t gap;
  int32_t growth; // in bytes
  Side side;
  uint64_t leaving; // a bit for each place in the list
} Move;

// What a move does to the text: each span gives way to a span of the mover's probe.
typedef struct {
  uint32_t count;
  Span spans[2], texts[2];
} Rewrite;

typedef struct {
  int32_t distance; // between the items around it
  bool claimed;     // by a move that pays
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
  Appraiser appraiser;
} Mover;

// Returns true at the end of a round. The layout is then out of date.
bool moves_step(Climb *climb, Mover *mover);
void mover_free(Mover *mover, Heap *heap);

// Each prices a move, and enters it for the round if it pays.
void moves_price(Climb *climb, Mover *mover, Move move, const Rewrite *rewrite);
void moves_try(Climb *climb, Mover *mover, Move move);

// Tries moves for stretches that start at this slot.
void moves_plan(Climb *climb, Mover *mover, uint32_t slot);
// The nearest rule that a stretch must not pass, or `limit` if that is nearer.
RuleId stretch_bound(Climb *climb, Stretch stretch, Direction direction, RuleId limit);

// Tries regroupings of the rule in this slot.
void regroup_plan(Climb *climb, Mover *mover, uint32_t slot);
// Returns false if the regrouping is no longer valid.
bool regroup_make(Climb *climb, Mover *mover, const Move *move);
