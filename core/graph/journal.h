// Taking edits of a graph back.
#pragma once

#include "graph/graph.h"

// From here on, edits are recorded. The graph must not be exported until the journal is closed.
void journal_open(Graph *graph);
// Keeps the edits, or else takes them all back.
void journal_close(Graph *graph, bool keep);

// For the edits: records a rule as it is before a change, or a new rule before it takes its edges.
void journal_note(Graph *graph, RuleId id, bool is_new);
