#include "arrange/arrange.h"

#include "arrange/estimate.h"
#include "arrange/lists.h"
#include "arrange/moves.h"

static const int32_t DEFAULT_TICKS = 27000;
static const int32_t MAX_FACTOR = 60;
static const int32_t DEFAULT_HEAT = 0;
static const int32_t MAX_HEAT = 32;
static const int32_t PARTS = 3;

// A round goes through the phases from PHASE_PRINT to PHASE_MOVES.
typedef enum {
  PHASE_GRAPH,
  PHASE_PRINT,
  PHASE_LISTS,
  PHASE_MOVES,
  PHASE_DONE,
} Phase;

struct Arranger {
  Climb climb;
  Phase phase;
  GraphBuilder *builder;
  ListSweep sweep;
  Mover mover;
  Sheet best;
  uint64_t best_total;
  uint32_t best_size;
  uint64_t budget, spent, round_start; // in ticks
};

Arranger *arranger_new(Pool *pool, const Sheet *sheet) {
  Arranger *arranger = HEAP_NEW(&pool->env->heap, Arranger, 1);
  arranger->climb.pool = pool;
  arranger->climb.arena.heap = &pool->env->heap;
  layout_init(&arranger->climb.layout, pool);
  arranger->builder = graph_builder_new(pool, sheet);
  sheet_copy(pool, &arranger->best, sheet);
  return arranger;
}

static uint32_t square_root(uint32_t value) {
  uint32_t root = 0;
  for (uint32_t bit = 1 << 15; bit; bit /= 2) {
    if ((root + bit) * (root + bit) <= value) root += bit;
  }
  return root;
}

static uint64_t budget_for(const Options *options, uint32_t size) {
  uint64_t budget = (uint64_t)DEFAULT_TICKS * square_root(size);
  return options->effort == EFFORT_MAX ? budget * (uint32_t)MAX_FACTOR : budget;
}

static void lay_out(Climb *climb) {
  Graph *graph = climb->graph;
  layout_clear(&climb->layout);
  for (RuleId id = rule_of(graph, RULE_HEAD)->next; id != RULE_TAIL;
       id = rule_of(graph, id)->next) {
    layout_add(&climb->layout, &rule_of(graph, id)->item, id);
  }
  layout_add(&climb->layout, NULL, RULE_TAIL);
  while (climb->drafts.count < graph->rules.count) {
    VEC_PUSH(&climb->pool->env->heap, &climb->drafts, (Draft){0});
  }
  layout_charge(&climb->layout, graph->rules.count / 2);
}

// Each rule has one copy of its best lists, so memory does not grow with the improvements.
static void keep_as_best(Arranger *arranger) {
  Climb *climb = &arranger->climb;
  Env *env = climb->pool->env;
  arranger->best.items.count = 0;
  for (const Slot *slot = climb->layout.slots.items; slot->item; slot++) {
    Item item = *slot->item;
    Draft *draft = &climb->drafts.items[slot->rule];
    if (draft->current && draft->current == item.selectors) {
      uint32_t count = item.selector_count + item.declaration_count;
      if (!draft->best) draft->best = arena_take(&env->arena, count, sizeof(Ref));
      memcpy(draft->best, draft->current, count * sizeof(Ref));
      item.selectors = draft->best;
      item.declarations = draft->best + item.selector_count;
    }
    VEC_PUSH(&env->heap, &arranger->best.items, item);
  }
  layout_charge(&climb->layout, climb->layout.slots.count);
}

// Returns whether the round's sheet is the new best.
static bool judge_round(Arranger *arranger, Estimate estimate) {
  Climb *climb = &arranger->climb;
  uint32_t size = layout_size(&climb->layout);
  bool first = !climb->round++;
  if (first) arranger->budget = budget_for(&climb->pool->env->options, size);
  if (!first && (estimate_total(estimate) >= arranger->best_total || size > arranger->best_size)) {
    return false;
  }
  arranger->best_total = estimate_total(estimate);
  arranger->best_size = size;
  if (!first) keep_as_best(arranger);
  return !first;
}

// Sets the temperature of the next round. Returns false if there is to be none.
static bool schedule_round(Arranger *arranger) {
  Climb *climb = &arranger->climb;
  uint64_t last = arranger->spent - arranger->round_start;
  arranger->round_start = arranger->spent;
  if (climb->round > 1 && arranger->spent + last / 2 > arranger->budget) return false;
  uint64_t left = arranger->budget - MIN(arranger->budget, arranger->spent + 2 * last);
  uint32_t heat =
      (uint32_t)(climb->pool->env->options.effort == EFFORT_MAX ? MAX_HEAT : DEFAULT_HEAT);
  climb->temperature = (int32_t)(heat * left / MAX(arranger->budget, 1));
  return true;
}

// Returns whether the phase is over.
static bool work(Arranger *arranger) {
  Climb *climb = &arranger->climb;
  switch (arranger->phase) {
  case PHASE_GRAPH: climb->graph = graph_builder_step(arranger->builder); return climb->graph;
  case PHASE_PRINT: return layout_step(&climb->layout);
  case PHASE_LISTS: return !(PARTS & 1) || lists_step(climb, &arranger->sweep);
  case PHASE_MOVES: return !(PARTS & 2) || moves_step(climb, &arranger->mover);
  default: return true;
  }
}

static void enter(Arranger *arranger, Phase phase) {
  arranger->phase = phase;
  switch (phase) {
  case PHASE_PRINT: lay_out(&arranger->climb); break;
  case PHASE_LISTS: arranger->sweep = (ListSweep){0}; break;
  default: break;
  }
}

ArrangeStatus arranger_step(Arranger *arranger) {
  Env *env = arranger->climb.pool->env;
  while (arranger->phase != PHASE_DONE) {
    uint64_t start = env->ticks;
    bool over = work(arranger);
    arranger->spent += env->ticks - start;
    if (!over) return ARRANGE_YIELDED;
    Phase next = arranger->phase == PHASE_MOVES ? PHASE_PRINT : arranger->phase + 1;
    bool improved = arranger->phase == PHASE_PRINT &&
                    judge_round(arranger, estimate_layout(&arranger->climb.layout));
    if (arranger->phase == PHASE_PRINT && !schedule_round(arranger)) next = PHASE_DONE;
    enter(arranger, next);
    if (improved) return ARRANGE_IMPROVED;
  }
  return ARRANGE_DONE;
}

void arranger_export(Arranger *arranger, Sheet *out) {
  sheet_copy(arranger->climb.pool, out, &arranger->best);
}

void arranger_free(Arranger *arranger) {
  Climb *climb = &arranger->climb;
  Heap *heap = &climb->pool->env->heap;
  if (!climb->graph) graph_builder_free(arranger->builder);
  if (climb->graph) graph_free(climb->graph);
  mover_free(&arranger->mover, heap);
  layout_free(&climb->layout);
  VEC_FREE(heap, &climb->drafts);
  arena_free(&climb->arena);
  sheet_free(climb->pool, &arranger->best);
  heap_free(heap, arranger);
}
