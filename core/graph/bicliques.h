// The maximal bicliques of a graph, one at a time.
#pragma once

#include "graph/graph.h"

// The declarations of a maximal biclique are those that some subjects have in common. So the sets
// start as each subject's own, and each is then cut by every subject that has a part of it.
typedef struct {
  const Graph *graph;
  Atoms sets; // of declaration terms, ascending
  TermId next_subject;
  Atom next_set;
  bool capped; // there are too many, and some are left out
  Vec(uint64_t) pairs;
  Ids part;
  Ids terms[2]; // of the latest biclique
} Bicliques;

void bicliques_init(Bicliques *bicliques, const Graph *graph);
// Returns false when there are no more.
bool bicliques_next(Bicliques *bicliques);
void bicliques_free(Bicliques *bicliques);
