#include "arrange/climb.h"

enum { PROPOSALS_PER_RETRY = 8 };

// Exponentially distributed, as in simulated annealing.
static int32_t draw_tolerance(Climb *climb) {
  uint32_t halvings = (16 << 16) - precise_log2(1 + climb_random(climb, 1 << 16));
  return (int32_t)((uint64_t)halvings * (uint32_t)climb->temperature >> 16);
}

static uint64_t hash_changes(const uint8_t *text, const Change *changes, uint32_t count) {
  uint64_t hash = 0;
  for (const Change *change = changes; change < changes + count; change++) {
    Span span = change->replaced;
    hash = hash_mix(hash + pair_key(str_hash(change->text), span.to - span.from));
    hash = hash_mix(hash + load_word(text + span.from - 8)) + load_word(text + span.from - 16);
    hash = hash_mix(hash + load_word(text + span.to)) + load_word(text + span.to + 8);
  }
  return hash_mix(hash);
}

static Verdict *verdict_for(Climb *climb, uint64_t hash) {
  uint32_t count = MIN(layout_size(&climb->layout) + 1, VERDICT_COUNT);
  if (!climb->verdicts.count) {
    climb->verdicts.items = HEAP_NEW(&climb->pool->env->heap, Verdict, count);
    climb->verdicts.count = climb->verdicts.capacity = count;
  }
  return &climb->verdicts.items[(hash >> 32) * climb->verdicts.count >> 32];
}

// The same proposals come up round after round, and mostly fail again. So one that failed gets
// another hearing only now and then.
int32_t climb_judge(Climb *climb, const Change *changes, uint32_t count, int32_t surcharge) {
  int32_t ceiling = draw_tolerance(climb) - surcharge;
  uint64_t hash = hash_changes(layout_text(&climb->layout), changes, count);
  Verdict *verdict = verdict_for(climb, hash);
  layout_charge(&climb->layout, 3);
  if (verdict->check == (uint16_t)hash && verdict->price >= ceiling &&
      climb_random(climb, PROPOSALS_PER_RETRY)) {
    return 0;
  }
  int32_t price = pricer_price(&climb->layout.pricer, changes, count, ceiling);
  if (price < ceiling) return ceiling - price;
  if (price == TOO_DEAR) price = ceiling + 4 * BIT;
  *verdict = (Verdict){(uint16_t)hash, (int16_t)MAX(MIN(price, INT16_MAX), INT16_MIN)};
  return 0;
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
