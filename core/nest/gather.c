#include "nest/gather.h"

enum { PASSES = 2, GAP_REACH = 512 };

// The rules between two others, which agree in all that comes before this level.
typedef struct {
  RuleId first;
  uint32_t length, level;
} Run;

struct Gatherer {
  Graph *graph;
  const Path *paths;
  Vec(Run) waiting;
  // The run in hand: its bounds, its rules by key and then in order, and the groups with one key.
  RuleId before, after;
  uint32_t level, pass, next_group;
  Vec(Keyed) rules, groups;
  bool scattered; // some group is still in parts
};

// What a rule has at a level: a context, then a segment, and then 0.
static uint64_t key_of(const Gatherer *gatherer, RuleId id) {
  const Pool *pool = gatherer->graph->pool;
  const Path *path = &gatherer->paths[id - 2];
  ContextId context = rule_of(gatherer->graph, id)->item.context;
  uint32_t depth = context_of(pool, context)->depth, level = gatherer->level;
  if (level < depth) return pair_key(1, pool_context_at_depth(pool, context, level + 1));
  return level - depth < path->count ? pair_key(2, path->segments[level - depth].members) : 0;
}

static uint32_t key_cost(const Gatherer *gatherer, uint64_t key) {
  const Pool *pool = gatherer->graph->pool;
  Atom text = key >> 32 == 1 ? context_of(pool, (uint32_t)key)->head : (uint32_t)key;
  return env_text(pool->env, text).length;
}

Gatherer *gatherer_new(Graph *graph, const Path *paths) {
  Heap *heap = &graph->pool->env->heap;
  Gatherer *gatherer = HEAP_NEW(heap, Gatherer, 1);
  *gatherer = (Gatherer){.graph = graph, .paths = paths};
  VEC_PUSH(heap, &gatherer->waiting,
           (Run){rule_of(graph, RULE_HEAD)->next, graph->rules.count - 2, 0});
  return gatherer;
}

void gatherer_free(Gatherer *gatherer) {
  Heap *heap = &gatherer->graph->pool->env->heap;
  VEC_FREE(heap, &gatherer->waiting);
  VEC_FREE(heap, &gatherer->rules);
  VEC_FREE(heap, &gatherer->groups);
  heap_free(heap, gatherer);
}

static void list_groups(Gatherer *gatherer) {
  Graph *graph = gatherer->graph;
  Heap *heap = &graph->pool->env->heap;
  gatherer->rules.count = gatherer->groups.count = gatherer->next_group = 0;
  gatherer->scattered = false;
  for (RuleId id = rule_of(graph, gatherer->before)->next; id != gatherer->after;
       id = rule_of(graph, id)->next) {
    VEC_PUSH(heap, &gatherer->rules, (Keyed){key_of(gatherer, id), gatherer->rules.count, id});
  }
  const Keyed *rules = gatherer->rules.items;
  sort_keyed(gatherer->rules.items, gatherer->rules.count);
  graph->pool->env->ticks += 8 * (uint64_t)gatherer->rules.count;
  for (uint32_t from = 0, to = 0; from < gatherer->rules.count; from = to) {
    while (to < gatherer->rules.count && rules[to].key == rules[from].key) to++;
    if (!rules[from].key || to - from < 2) continue;
    uint64_t worth = (uint64_t)(to - from) * key_cost(gatherer, rules[from].key);
    VEC_PUSH(heap, &gatherer->groups, (Keyed){UINT64_MAX - worth, from, to});
  }
  sort_keyed(gatherer->groups.items, gatherer->groups.count);
}

static bool is_before(const Graph *graph, RuleId a, RuleId b) {
  return label_of(graph, a) < label_of(graph, b);
}

// The first gap from the one after `low` that does not part two rules of another group. Failing
// that it is the first gap, if parting them costs less than this group saves.
static bool find_gap(const Gatherer *gatherer, uint64_t key, RuleId low, RuleId high, RuleId *gap) {
  const Graph *graph = gatherer->graph;
  uint64_t other = low == gatherer->before ? 0 : key_of(gatherer, low);
  RuleId after = low;
  for (uint32_t i = 0; i < GAP_REACH && is_before(graph, after, high); i++) {
    RuleId next = rule_of(graph, after)->next;
    graph->pool->env->ticks++;
    if (!other || other == key || next == gatherer->after || key_of(gatherer, next) != other) {
      *gap = after;
      return true;
    }
    after = next;
  }
  if (!is_before(graph, low, high) || key_cost(gatherer, other) >= key_cost(gatherer, key))
    return false;
  *gap = low;
  return true;
}

// Moves rules, which keep their order, to a gap that may lie among them.
static void assemble(Graph *graph, const Keyed *rules, uint32_t count, RuleId gap) {
  for (uint32_t i = count; i--;) {
    if (gap == rules[i].value) gap = rule_of(graph, gap)->previous;
  }
  for (uint32_t i = 0; i < count; gap = rules[i++].value) graph_move(graph, rules[i].value, gap);
}

// Parts a group into as few clusters as can each reach one gap.
static void gather_group(Gatherer *gatherer, Keyed *rules, uint32_t count) {
  Graph *graph = gatherer->graph;
  uint32_t parts = 1, first = 0;
  for (uint32_t i = 1; i < count; i++)
    parts += rule_of(graph, rules[i].value)->previous != rules[i - 1].value;
  if (parts == 1) return;
  for (uint32_t i = 0; i < count; i++) rule_of(graph, rules[i].value)->ignored = true;
  RuleId gap = rule_of(graph, rules[0].value)->previous, high = gatherer->after;
  for (uint32_t i = 0; i < count; i++) {
    RuleId id = rules[i].value;
    if (i > first) {
      RuleId low = order_rule_bound(graph, id, EARLIER, gap);
      if (low != gap && !find_gap(gatherer, rules[i].key, low, high, &gap)) {
        assemble(graph, rules + first, i - first, gap);
        gatherer->scattered = true;
        first = i;
        gap = rule_of(graph, id)->previous;
        high = gatherer->after;
      }
    }
    if (i + 1 == count) break;
    RuleId bound = order_rule_bound(graph, id, LATER, high);
    if (is_before(graph, bound, high)) high = bound;
  }
  assemble(graph, rules + first, count - first, gap);
  for (uint32_t i = 0; i < count; i++) rule_of(graph, rules[i].value)->ignored = false;
}

// A rule whose selector is the parent's own goes first, where its declarations need no braces.
static void lift_heads(Gatherer *gatherer) {
  Graph *graph = gatherer->graph;
  RuleId gap = gatherer->before;
  for (uint32_t i = 0; i < gatherer->rules.count && !gatherer->rules.items[i].key; i++) {
    RuleId id = gatherer->rules.items[i].value;
    if (!gatherer->paths[id - 2].count || order_rule_bound(graph, id, EARLIER, gap) != gap)
      continue;
    graph_move(graph, id, gap);
    gap = id;
  }
}

static void queue_inner_runs(Gatherer *gatherer) {
  Graph *graph = gatherer->graph;
  for (RuleId id = rule_of(graph, gatherer->before)->next; id != gatherer->after;) {
    Run run = {id, 0, gatherer->level + 1};
    uint64_t key = key_of(gatherer, id);
    for (; id != gatherer->after && key_of(gatherer, id) == key; id = rule_of(graph, id)->next)
      run.length++;
    if (key && run.length > 1) VEC_PUSH(&graph->pool->env->heap, &gatherer->waiting, run);
  }
  gatherer->rules.count = 0;
}

static void take_run(Gatherer *gatherer) {
  Run run = gatherer->waiting.items[--gatherer->waiting.count];
  gatherer->before = rule_of(gatherer->graph, run.first)->previous;
  for (gatherer->after = run.first; run.length; run.length--) {
    gatherer->after = rule_of(gatherer->graph, gatherer->after)->next;
  }
  gatherer->level = run.level;
  gatherer->pass = 0;
  list_groups(gatherer);
}

bool gatherer_step(Gatherer *gatherer) {
  do {
    if (gatherer->next_group < gatherer->groups.count) {
      Keyed group = gatherer->groups.items[gatherer->next_group++];
      gather_group(gatherer, gatherer->rules.items + group.tie, group.value - group.tie);
    } else if (gatherer->scattered && ++gatherer->pass < PASSES) {
      list_groups(gatherer);
    } else if (gatherer->rules.count) {
      gatherer->scattered = false;
      lift_heads(gatherer);
      queue_inner_runs(gatherer);
    } else if (gatherer->waiting.count) {
      take_run(gatherer);
    } else {
      return true;
    }
  } while (!env_should_yield(gatherer->graph->pool->env));
  return false;
}
