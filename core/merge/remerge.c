#include "merge/remerge.h"

#include "graph/journal.h"
#include "sheet/print.h"

enum { MOST_TICKS = 60000000, FAILURES_PER_TERM = 12, MOST_PARTS = 6, MOST_EDGES = 512 };

static uint32_t pick(Remerger *remerger, uint32_t count) {
  return (uint32_t)(hash_mix(remerger->random++) % count);
}

static void note(Remerger *remerger, RuleId id) {
  VEC_PUSH(&remerger->graph->pool->env->heap, &remerger->rules, id);
}

// The bytes from the rule after `before` up to `after`.
static int32_t stretch_size(const Graph *graph, RuleId before, RuleId after) {
  uint32_t size = 0;
  for (RuleId id = before; id != after; id = rule_of(graph, id)->next) {
    size += graph_joint_size(graph, id, rule_of(graph, id)->next);
    if (id != before) size += body_size(graph->pool, &rule_of(graph, id)->item);
  }
  return (int32_t)size;
}

// Gives a row, or a column with no later rival, a rule of its own just behind. That is valid, since
// every subject keeps its declarations in order. Returns the bytes saved, which are negative.
static int32_t split_off(Remerger *remerger, RuleId id, Side side, uint32_t cell) {
  Graph *graph = remerger->graph;
  Arena *scratch = &graph->pool->env->scratch;
  ArenaMark mark = arena_mark(scratch);
  Rule rule = *rule_of(graph, id);
  int32_t before = stretch_size(graph, rule.previous, rule.next);
  Ref *terms[2] = {ARENA_COPY(scratch, rule.terms[SUBJECTS], rule.counts[SUBJECTS]),
                   ARENA_COPY(scratch, rule.terms[DECLARATIONS], rule.counts[DECLARATIONS])};
  Ref *part[2] = {terms[SUBJECTS], terms[DECLARATIONS]};
  uint32_t counts[2] = {rule.counts[SUBJECTS], rule.counts[DECLARATIONS]};
  part[side] += cell;
  counts[side] = 1;
  RuleId made = graph_insert(graph, part, counts, id);
  counts[side] = rule.counts[side] - 1;
  memmove(part[side], part[side] + 1, (counts[side] - cell) * sizeof(Ref));
  graph_trim(graph, id, terms, counts, made);
  note(remerger, made);
  note(remerger, id);
  arena_release(scratch, mark);
  return before - stretch_size(graph, rule.previous, rule.next);
}

static bool has_later_rival(const Graph *graph, const Rule *rule, uint32_t column) {
  const Ref *columns = rule->terms[DECLARATIONS];
  for (uint32_t i = column + 1; i < rule->counts[DECLARATIONS]; i++) {
    if (declarations_conflict(graph->pool->declarations, term_of(graph, columns[column].id)->id,
                              term_of(graph, columns[i].id)->id)) {
      return true;
    }
  }
  return false;
}

static bool may_split(const Graph *graph, RuleId id, Side side, uint32_t cell) {
  const Rule *rule = rule_of(graph, id);
  return rule->counts[side] > 1 &&
         rule->counts[SUBJECTS] * rule->counts[DECLARATIONS] <= MOST_EDGES &&
         (side == SUBJECTS || !has_later_rival(graph, rule, cell));
}

static int32_t split_rule(Remerger *remerger, RuleId id, Side side) {
  int32_t saved = 0;
  for (uint32_t parts = 1 + pick(remerger, MOST_PARTS); parts; parts--) {
    uint32_t cell = pick(remerger, rule_of(remerger->graph, id)->counts[side]);
    if (may_split(remerger->graph, id, side, cell)) saved += split_off(remerger, id, side, cell);
  }
  return saved;
}

// Takes a term out of some of the rules that it shares with others.
static int32_t split_term(Remerger *remerger, TermId id, Side side) {
  Graph *graph = remerger->graph;
  const Term *term = term_of(graph, id);
  int32_t saved = 0;
  for (uint32_t parts = 2 + pick(remerger, MOST_PARTS); parts; parts--) {
    RuleId holder =
        edge_of(graph, graph->adjacent[term->first_edge + pick(remerger, term->edge_count)])->rule;
    uint32_t cell = 0;
    while (rule_of(graph, holder)->terms[side][cell].id != id) cell++;
    if (may_split(graph, holder, side, cell)) saved += split_off(remerger, holder, side, cell);
  }
  return saved;
}

// Moves a rule as far as it goes, after first moving what is in its way.
static int32_t shove(Remerger *remerger, RuleId id, Direction direction, uint32_t depth) {
  Graph *graph = remerger->graph;
  if (rule_of(graph, id)->pinned) return 0;
  RuleId none = direction == LATER ? RULE_TAIL : RULE_HEAD;
  RuleId bound = order_rule_bound(graph, id, direction, none);
  int32_t saved = depth ? shove(remerger, bound, direction, depth - 1) : 0;
  if (depth) bound = order_rule_bound(graph, id, direction, none);
  RuleId gap = direction == LATER ? rule_of(graph, bound)->previous : bound;
  RuleId previous = rule_of(graph, id)->previous;
  int32_t change = graph_move_saving(graph, id, gap);
  return saved + (change < 0 ? change + graph_move_saving(graph, id, previous) : change);
}

static bool refuses(void *data, EdgeId edge, EdgeId rival) {
  (void)data, (void)edge, (void)rival;
  return false;
}

// Clears the way between two edges of one term.
static int32_t clear_way(Remerger *remerger, EdgeId id, Side side) {
  Graph *graph = remerger->graph;
  const Term *term = term_of(graph, edge_of(graph, id)->terms[side]);
  EdgeId other = graph->adjacent[term->first_edge + pick(remerger, term->edge_count)];
  RuleId own = edge_of(graph, id)->rule, goal = edge_of(graph, other)->rule;
  if (own == goal) return 0;
  Direction direction = label_of(graph, own) < label_of(graph, goal) ? LATER : EARLIER;
  int32_t saved = 0;
  for (uint32_t tries = 1 + pick(remerger, MOST_PARTS); tries; tries--) {
    RuleId rival = order_edge_bound(graph, id, direction, refuses, NULL);
    if (rival == own || rival == goal ||
        (label_of(graph, rival) < label_of(graph, goal)) != (direction == LATER))
      break;
    saved += shove(remerger, rival, direction, pick(remerger, 4));
  }
  if (graph->journal) note(remerger, own);
  return saved;
}

static bool try_once(Remerger *remerger) {
  Graph *graph = remerger->graph;
  EdgeId id = 1 + pick(remerger, graph->edges.count - 1);
  Edge edge = *edge_of(graph, id);
  Side side = (Side)pick(remerger, 2);
  uint32_t kind = pick(remerger, 3);
  remerger->rules.count = 0;
  journal_open(graph);
  int32_t saved = 0;
  if (kind == 0) saved = split_rule(remerger, edge.rule, side);
  if (kind == 1) saved = split_term(remerger, edge.terms[side], side);
  if (kind == 2) saved = clear_way(remerger, id, side);
  // By way of the other side, the parts would at once go back together.
  if (kind != 2)
    saved += merger_mend(remerger->merger, &remerger->rules, 1U << side, remerger->random++);
  saved += merger_mend(remerger->merger, &remerger->rules, BOTH_SIDES, remerger->random++);
  // A change that saves nothing may still lead on. A mere move only spoils the author's order.
  journal_close(graph, saved > 0 || (saved == 0 && kind != 2 && pick(remerger, 4) == 0));
  return saved > 0;
}

MergeStatus remerger_step(Remerger *remerger) {
  Graph *graph = remerger->graph;
  Env *env = graph->pool->env;
  while (graph->edges.count > 1 && remerger->spent < MOST_TICKS &&
         remerger->failures < FAILURES_PER_TERM * graph->terms.count) {
    uint64_t start = env->ticks;
    bool saved = try_once(remerger);
    env->ticks += 4;
    remerger->spent += env->ticks - start;
    remerger->failures = saved ? 0 : remerger->failures + 1;
    if (saved) return MERGE_IMPROVED;
    if (env_should_yield(env)) return MERGE_YIELDED;
  }
  return MERGE_DONE;
}

void remerger_free(Remerger *remerger) {
  VEC_FREE(&remerger->graph->pool->env->heap, &remerger->rules);
}
