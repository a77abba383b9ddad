#include "merge/remerge.h"

#include "graph/journal.h"

#include "merge/windows.h"
#include "sheet/print.h"

enum { TRIALS_PER_SPLIT = 8, MOST_MOVES = 16, MOST_PARTS = 6, MOST_EDGES = 512 };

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

static bool falls_short(const Graph *graph, RuleId bound, RuleId target, Direction direction) {
  uint64_t a = label_of(graph, bound), b = label_of(graph, target);
  return direction == LATER ? a <= b : a >= b;
}

// Moves a rule just past another, after moving what is in its way. That uses up `moves`.
static bool shove(Graph *graph, RuleId id, RuleId target, Direction direction, uint32_t *moves,
                  int32_t *saved) {
  enum { GAP_REACH = 16 };
  if (rule_of(graph, id)->pinned || id == target || !*moves) return false;
  --*moves;
  RuleId limit = target;
  for (uint32_t i = 0; i < GAP_REACH && limit > RULE_TAIL; i++) {
    limit = direction == LATER ? rule_of(graph, limit)->next : rule_of(graph, limit)->previous;
  }
  RuleId bound;
  while (falls_short(graph, bound = order_rule_bound(graph, id, direction, limit), target,
                     direction)) {
    if (!shove(graph, bound, target, direction, moves, saved)) return false;
  }
  uint32_t cost = 0;
  Span span = direction == LATER ? (Span){target, bound} : (Span){bound, target};
  *saved += graph_move_saving(
      graph, id, cheapest_gap(graph, span, rule_of(graph, id)->item.context, GAP_REACH, &cost));
  return true;
}

static bool refuses(void *data, EdgeId edge, EdgeId rival) {
  (void)data, (void)edge, (void)rival;
  return false;
}

// What merging two rules by the terms that they share on one side would save, were they free to
// meet.
static int32_t lure(Graph *graph, const Rule *a, const Rule *b, Side side) {
  if (a->counts[side] * b->counts[side] > MOST_EDGES) return 0;
  int32_t gain = 0;
  uint32_t shared = 0;
  for (uint32_t i = 0; i < a->counts[side] * b->counts[side]; i++) {
    TermId id = a->terms[side][i / b->counts[side]].id;
    if (id != b->terms[side][i % b->counts[side]].id) continue;
    gain += (int32_t)term_of(graph, id)->cost;
    shared++;
  }
  const Rule *rules[] = {a, b};
  for (uint32_t r = 0; r < 2; r++) {
    for (uint32_t i = 0; shared < rules[r]->counts[side] && gain > 0 && i < rules[r]->counts[!side];
         i++) {
      gain -= (int32_t)term_of(graph, rules[r]->terms[!side][i].id)->cost;
    }
  }
  graph->pool->env->ticks += 2 + a->counts[side] * b->counts[side] / 8;
  return gain;
}

// A live edge of the same term, in another rule that it would pay to merge with, or 0. Of those
// tried it is the one that pays best.
static EdgeId find_lure(Remerger *remerger, EdgeId id, Side side) {
  enum { TRIES = 6 };
  Graph *graph = remerger->graph;
  const Edge *edge = edge_of(graph, id);
  const Term *term = term_of(graph, edge->terms[side]);
  EdgeId best = 0;
  int32_t most = 0;
  for (uint32_t i = 0; i < MIN(TRIES, term->edge_count - 1); i++) {
    EdgeId other = graph->adjacent[term->first_edge + pick(remerger, term->edge_count)];
    RuleId holder = edge_of(graph, other)->rule;
    int32_t gain = holder == edge->rule
                       ? 0
                       : lure(graph, rule_of(graph, edge->rule), rule_of(graph, holder), side);
    if (gain > most) best = other;
    most = MAX(most, gain);
  }
  return best;
}

// Moves aside the rivals of two edges, so that they can meet.
static int32_t clear_way(Remerger *remerger, EdgeId id, Side side) {
  Graph *graph = remerger->graph;
  EdgeId ends[2] = {find_lure(remerger, id, side), id}; // by the direction that each would go in
  if (!ends[0]) return 0;
  if (order_precedes(graph, edge_of(graph, ends[0]), edge_of(graph, id))) {
    ends[1] = ends[0];
    ends[0] = id;
  }
  int32_t saved = 0;
  Direction direction = (Direction)pick(remerger, 2);
  for (uint32_t moves = MOST_MOVES;;) {
    RuleId bounds[2];
    for (Direction d = EARLIER; d <= LATER; d++)
      bounds[d] = order_edge_bound(graph, ends[d], d, refuses, NULL);
    if (label_of(graph, bounds[EARLIER]) < label_of(graph, bounds[LATER])) break;
    if (bounds[direction] == edge_of(graph, ends[direction])->rule ||
        !shove(graph, bounds[direction], bounds[!direction], direction, &moves, &saved)) {
      return saved;
    }
  }
  if (graph->journal) note(remerger, edge_of(graph, id)->rule);
  return saved;
}

// By way of the other side, the parts would at once go back together.
static int32_t split_and_mend(Remerger *remerger, EdgeId id, Side side) {
  const Edge *edge = edge_of(remerger->graph, id);
  int32_t saved = pick(remerger, 2) ? split_rule(remerger, edge->rule, side)
                                    : split_term(remerger, edge->terms[side], side);
  return saved + merger_mend(remerger->merger, &remerger->rules, 1U << side, remerger->random++);
}

static bool try_once(Remerger *remerger) {
  Graph *graph = remerger->graph;
  EdgeId id = 1 + pick(remerger, graph->edges.count - 1);
  Side side = (Side)pick(remerger, 2);
  // Moving rivals pays more often, so splits wait until that has dried up.
  remerger->splits |= remerger->failures > graph->edges.count;
  bool split = remerger->splits && pick(remerger, TRIALS_PER_SPLIT) == 0;
  remerger->rules.count = 0;
  journal_open(graph);
  int32_t saved = split ? split_and_mend(remerger, id, side) : clear_way(remerger, id, side);
  saved += merger_mend(remerger->merger, &remerger->rules, BOTH_SIDES, remerger->random++);
  // A split that saves nothing may still lead on. A mere move only spoils the author's order.
  journal_close(graph, saved > 0 || (saved == 0 && split && pick(remerger, 4) == 0));
  return saved > 0;
}

MergeStatus remerger_step(Remerger *remerger) {
  Graph *graph = remerger->graph;
  Env *env = graph->pool->env;
  uint64_t patience = (uint64_t)graph->edges.count * remerger->patience;
  while (graph->edges.count > 1 && remerger->ticks > 0 && remerger->failures < patience) {
    uint64_t start = env->ticks;
    bool saved = try_once(remerger);
    env->ticks += 4;
    remerger->ticks -= (int64_t)(env->ticks - start);
    remerger->failures = saved ? 0 : remerger->failures + 1;
    remerger->has_saved |= saved;
    if (saved) return MERGE_IMPROVED;
    if (env_should_yield(env)) return MERGE_YIELDED;
  }
  return MERGE_DONE;
}

void remerger_free(Remerger *remerger) {
  VEC_FREE(&remerger->graph->pool->env->heap, &remerger->rules);
}
