// The backwards search for a document that an automaton accepts.
#pragma once

#include "overlap/model.h"

typedef struct {
  Goal subject;
  Goal everywhere; // what each element must meet
} Question;

typedef enum {
  FINDING_NONE,     // there is no such document
  FINDING_PROOF,    // the model holds one
  FINDING_DOUBT,    // there is one if what is not modelled allows it
  FINDING_TOO_HARD, // the effort ran out
} Finding;

// Lives as long as the job, so that its memory serves every search.
typedef struct {
  Automaton automaton;
  Model model;
  Ids reached;                 // by goal: 1 + the node that last took it on
  Ids trail;                   // pairs of a goal and its earlier entry in `reached`
  Map visited;                 // the states that rows have started in
  uint64_t entries[MAX_NODES]; // the state that each node was entered in
  Question question;
  uint32_t effort, depth, row_limit;
  bool strict;
  bool hit_row_limit, gave_up, refused_doubt;
} Search;

// A loose search grants what is not modelled, and stops at the first document. A strict one looks
// only for a proof. The model points into the scratch arena.
Finding search_run(Search *search, Question question, bool strict, uint32_t effort);
