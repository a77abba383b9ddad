// Non-emptiness as the paper's integer arithmetic, for Z3. A query holds only numbers and names
// made up here: no text of a selector enters it.
#pragma once

#include "overlap/search.h"

// False, appending nothing, if the question is too large.
bool smt_write(Search *search, Question question, Buffer *out);
// Reads Z3's reply to that. For a proof, it fills in the search's model.
Finding smt_read(Search *search, Question question, Str text);

// What the writer and the reader both derive from a question. For each node i of the path, a query
// has these unknowns:
//   e<i>        the node exists
//   u<i>        the next node is its parent, and not an earlier sibling
//   t<i>        its type, which is the first node of the row that has it
//   b<k>_<i>    how many unlisted siblings of type k stand just before it; k = nodes is any other
//   a<k>_<i>    the same after it, if it is the row's first
//   g<goal>_<i> it must meet this goal
typedef struct {
  const Automaton *automaton;
  Buffer *out;
  bool *used; // by goal
  uint32_t nodes, first_type;
  bool everywhere; // the goal for every element is part of the query
} Encoding;

// False if the question is too large.
bool encoding_plan(Encoding *encoding, const Automaton *automaton, Question question);
// Each % in the text stands for the next argument, an int.
void encoding_put(const Encoding *encoding, const char *text, ...);
// Spells out the values of attributes that are tested by substring, letter by letter.
void encoding_add_words(const Encoding *encoding);

static inline bool encoding_uses_test(const Encoding *encoding, Goal goal) {
  return encoding->used[goal] && state_of(encoding->automaton, goal)->kind == STATE_TEST;
}
