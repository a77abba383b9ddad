// A cache of how far each live edge may move. It notices when the rule in the way has changed, but
// not when another has come between, so it can be too hopeful: it guides the search, and no more.
#pragma once

#include "graph/order.h"

typedef struct {
  RuleId bounds[2];  // by direction
  uint32_t computed; // 1 + the graph's clock then
  uint8_t ties[2];   // by direction: the declarations of its own rule that it conflicts with
  bool shifted;      // a bound has changed since the merger last cleared this
} Window;

typedef struct {
  Graph *graph;
  Window *all; // by edge
} Windows;

// Works out the windows of the edge's whole column.
void windows_compute(Windows *windows, EdgeId id);

static inline bool window_is_stale(const Windows *windows, EdgeId id) {
  const Graph *graph = windows->graph;
  const Window *window = &windows->all[id];
  return window->computed <= rule_of(graph, edge_of(graph, id)->rule)->changed ||
         window->computed <= rule_of(graph, window->bounds[EARLIER])->changed ||
         window->computed <= rule_of(graph, window->bounds[LATER])->changed;
}

static inline const Window *window_of(Windows *windows, EdgeId id) {
  if (window_is_stale(windows, id)) windows_compute(windows, id);
  return &windows->all[id];
}

// The gaps after the rules from `low` up to, but not including, `high`.
typedef struct {
  RuleId low, high;
} Span;

static inline Span span_meet(const Graph *graph, Span a, Span b) {
  return (Span){label_of(graph, a.low) > label_of(graph, b.low) ? a.low : b.low,
                label_of(graph, a.high) < label_of(graph, b.high) ? a.high : b.high};
}

static inline bool span_is_empty(const Graph *graph, Span span) {
  return label_of(graph, span.low) >= label_of(graph, span.high);
}

static inline bool span_holds(const Graph *graph, Span span, RuleId after) {
  uint64_t label = label_of(graph, after);
  return label_of(graph, span.low) <= label && label < label_of(graph, span.high);
}

// What opening and closing blocks adds when an item of this context stands between two rules.
uint32_t detour_cost(const Graph *graph, RuleId before, ContextId context, RuleId after);
// The gap with the least detour among the first so many of a span.
RuleId cheapest_gap(const Graph *graph, Span span, ContextId context, uint32_t reach,
                    uint32_t *cost);
