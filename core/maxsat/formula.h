// A weighted partial Max-SAT formula, and its texts for solvers.
#pragma once

#include "base/env.h"

// Variables count from 1, and a negative literal is a negation. Variable 1 is always true.
typedef int32_t Literal;
enum { ALWAYS = 1, NEVER = -1 };

typedef struct {
  Literal literal;
  uint32_t weight;
} Soft;

typedef struct {
  Heap *heap;
  int32_t variables;
  uint32_t clause_count;
  Vec(Literal) hard; // clauses, each ended by 0
  Vec(Soft) soft;
  uint32_t clause_start;
} Formula;

// Makes the formula empty. `heap` must be set.
void formula_clear(Formula *formula);
void formula_free(Formula *formula);

static inline Literal formula_variable(Formula *formula) {
  return ++formula->variables;
}

// Adds a literal to the open hard clause, and 0 ends that.
void formula_add(Formula *formula, Literal literal);
// A hard clause of up to four literals. Fill it up with NEVER.
void formula_require(Formula *formula, Literal a, Literal b, Literal c, Literal d);
void formula_prefer(Formula *formula, Literal literal, uint32_t weight);

void formula_print_wcnf(const Formula *formula, Buffer *out);
// Commands that solve it within `rlimit`, and print a line "#" and then the values of all
// variables.
void formula_print_smt(const Formula *formula, uint32_t rlimit, Buffer *out);
// Takes what those commands printed off the start of `reply`. Returns false unless it is an
// optimum.
bool formula_read_model(Str *reply, bool *values, int32_t variables);
