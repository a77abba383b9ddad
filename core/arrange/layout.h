// A sheet as parsed text, with the place of each item in it.
#pragma once

#include "arrange/pricer.h"

// An item's text is its joint and then its body, as in sheet/print.h.
typedef struct {
  const Item *item;
  RuleId rule;
  uint32_t joint, body; // positions in the text
} Slot;

// It must not move after layout_init.
typedef struct {
  Pool *pool;
  Vec(Slot) slots; // the last has no item, and its joint closes the blocks that are open
  uint32_t printed;
  Writer writer;
  Pricer pricer;
} Layout;

// A layout takes some 30 bytes of memory for each of its text, so a huge sheet is laid out in
// parts. Returns the items of the first part from `from` on, or none at the end of the sheet. Items
// that are too long for any part are passed over.
Span layout_next_part(Pool *pool, const Sheet *sheet, uint32_t from);

void layout_init(Layout *layout, Pool *pool);
void layout_free(Layout *layout);

// To lay a sheet out: clear, add each item and then NULL, and step until that returns true.
void layout_clear(Layout *layout);
void layout_add(Layout *layout, const Item *item, RuleId rule);
bool layout_step(Layout *layout);

static inline void layout_charge(Layout *layout, uint64_t ticks) {
  layout->pool->env->ticks += ticks;
}

// Charges the pricer's work first.
static inline bool layout_should_yield(Layout *layout) {
  enum { STEPS_PER_TICK = 4 };
  layout_charge(layout, layout->pricer.grams.steps / STEPS_PER_TICK);
  layout->pricer.grams.steps %= STEPS_PER_TICK;
  return env_should_yield(layout->pool->env);
}

static inline const uint8_t *layout_text(const Layout *layout) {
  return layout->pricer.grams.text;
}

static inline uint32_t layout_size(const Layout *layout) {
  return layout->pricer.grams.end - TEXT_PADDING;
}
