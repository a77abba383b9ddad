// The edge order: which edges compete, and so how far a rule or an edge may move.
//
// The relation is never built. Declarations are kept in buckets by layer, importance, specificity
// and longhand, in the order of the sheet, and rivals are found by walking away from a rule. A walk
// that goes on too long stops, and names the rule that it reached as if that were a rival.
#pragma once

#include "graph/graph.h"

// The nearest rule in this direction that the rule must not pass, or `limit` if that is nearer.
// RULE_HEAD and RULE_TAIL set no limit. The rule may go to any gap short of the answer. For a
// pinned rule that is its neighbour. Rules that are `ignored` are passed over, but for Rule.limits.
RuleId order_rule_bound(Graph *graph, RuleId id, Direction direction, RuleId limit);

// The same for each edge in a column of a rule, by row, leaving out rivals in the rule itself.
void order_column_bounds(Graph *graph, RuleId id, uint32_t column, Direction direction,
                         RuleId *bounds);

// Asked of a rival that a move would pass: does it keep its order by moving too?
typedef bool (*RivalExcuse)(void *data, EdgeId edge, EdgeId rival);

// Whether a live edge may move to the gap after a rule, passing rivals in its own rule too.
bool order_edge_may_move(Graph *graph, EdgeId id, RuleId after, RivalExcuse excuse, void *data);

// The nearest rule that holds a rival of a live edge with no excuse. It may be the edge's own.
RuleId order_edge_bound(Graph *graph, EdgeId id, Direction direction, RivalExcuse excuse,
                        void *data);

// Whether one live edge comes before another.
static inline bool order_precedes(const Graph *graph, const Edge *a, const Edge *b) {
  return a->rule == b->rule ? a->column < b->column
                            : label_of(graph, a->rule) < label_of(graph, b->rule);
}
