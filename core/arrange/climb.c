#include "arrange/climb.h"

// Exponentially distributed, as in simulated annealing.
int32_t climb_tolerance(Climb *climb) {
  uint32_t halvings = (16 << 16) - precise_log2(1 + climb_random(climb, 1 << 16));
  return (int32_t)((uint64_t)halvings * (uint32_t)climb->temperature >> 16);
}

// Items share their lists with other sheets, so a rule gets its own at the first change.
Ref *climb_writable_list(Climb *climb, RuleId id, Side side) {
  while (climb->drafts.count <= id) VEC_PUSH(&climb->pool->env->heap, &climb->drafts, (Draft){0});
  Item *item = &rule_of(climb->graph, id)->item;
  Draft *draft = &climb->drafts.items[id];
  if (draft->current != item->selectors) {
    uint32_t selectors = item->selector_count;
    Ref *refs = arena_take(&climb->arena, selectors + item->declaration_count, sizeof(Ref));
    memcpy(refs, item->selectors, selectors * sizeof(Ref));
    memcpy(refs + selectors, item->declarations, item->declaration_count * sizeof(Ref));
    item->selectors = refs;
    item->declarations = refs + selectors;
    *draft = (Draft){.current = refs};
  }
  return draft->current + (side == SUBJECTS ? 0 : item->selector_count);
}

// Each rule has one lasting copy of its lists, so memory does not grow with the improvements.
Item climb_keep_item(Climb *climb, RuleId id) {
  Item item = rule_of(climb->graph, id)->item;
  Draft *draft = id < climb->drafts.count ? &climb->drafts.items[id] : NULL;
  if (!draft || !draft->current || draft->current != item.selectors) return item;
  uint32_t count = item.selector_count + item.declaration_count;
  if (!draft->best) draft->best = arena_take(&climb->pool->env->arena, count, sizeof(Ref));
  memcpy(draft->best, draft->current, count * sizeof(Ref));
  item.selectors = draft->best;
  item.declarations = draft->best + item.selector_count;
  return item;
}
