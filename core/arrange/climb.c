#include "arrange/climb.h"

// Exponentially distributed, as in simulated annealing.
int32_t climb_tolerance(Climb *climb) {
  uint32_t halvings = (16 << 16) - precise_log2(1 + climb_random(climb, 1 << 16));
  return (int32_t)((uint64_t)halvings * (uint32_t)climb->temperature >> 16);
}

void climb_set_item(Climb *climb, RuleId id, Item item) {
  while (climb->drafts.count <= id) VEC_PUSH(&climb->pool->env->heap, &climb->drafts, (Draft){0});
  Ref *refs = arena_take(&climb->arena, item.selector_count + item.declaration_count, sizeof(Ref));
  memcpy(refs, item.selectors, item.selector_count * sizeof(Ref));
  memcpy(refs + item.selector_count, item.declarations, item.declaration_count * sizeof(Ref));
  item.selectors = refs;
  item.declarations = refs + item.selector_count;
  rule_of(climb->graph, id)->item = item;
  rule_of(climb->graph, id)->owned = false;
  climb->drafts.items[id] = (Draft){.current = refs};
}

static Draft *draft_of(const Climb *climb, RuleId id) {
  return id < climb->drafts.count && climb->drafts.items[id].current ? &climb->drafts.items[id]
                                                                     : NULL;
}

// Items share their lists with other sheets, so a rule gets its own at the first change.
Ref *climb_writable_list(Climb *climb, RuleId id, Side side) {
  Item item = rule_of(climb->graph, id)->item;
  if (!draft_of(climb, id)) climb_set_item(climb, id, item);
  return climb->drafts.items[id].current + (side == SUBJECTS ? 0 : item.selector_count);
}

// Each rule has one lasting copy of its lists, so memory does not grow with the improvements.
Item climb_keep_item(Climb *climb, RuleId id) {
  Item item = rule_of(climb->graph, id)->item;
  Draft *draft = draft_of(climb, id);
  if (!draft) return item;
  uint32_t count = item.selector_count + item.declaration_count;
  if (!draft->best) draft->best = arena_take(&climb->pool->env->arena, count, sizeof(Ref));
  memcpy(draft->best, draft->current, count * sizeof(Ref));
  item.selectors = draft->best;
  item.declarations = draft->best + item.selector_count;
  return item;
}
