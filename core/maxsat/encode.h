// The merging opportunities within one maximal biclique, as Max-SAT. docs/merging.md has the
// encoding.
#pragma once

#include "graph/order.h"
#include "maxsat/formula.h"

// What the variables of one biclique mean. The arrays lie in the arena given to biclique_encode.
typedef struct {
  Ids terms[2];
  Literal first_term; // the subjects' variables, and then the declarations'
  uint32_t slot_count;
  const RuleId *gaps;  // the gap that each slot stands for
  const Literal *past; // by slot: whether the new rule lies in this slot or a later one
  uint32_t rewards;    // the gain is this, less the weight of the soft clauses that fail
} Encoding;

typedef enum { ENCODED, CANNOT_PAY, TOO_LARGE } EncodeStatus;

// Adds to the formula only if it returns ENCODED.
EncodeStatus biclique_encode(Graph *graph, const Ids terms[2], Formula *formula, Arena *arena,
                             Encoding *out);

// The terms that a model chooses, in `arena`. Returns its gap.
RuleId encoding_read(const Encoding *encoding, const bool *values, Arena *arena, Ids terms[2]);
