// A sheet as indexed text, with the place of each item in it.
#pragma once

#include "arrange/parse.h"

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
  Grams grams;
  Pricer pricer;
} Layout;

void layout_init(Layout *layout, Pool *pool);
void layout_free(Layout *layout);

// To lay a sheet out: clear, add each item and then NULL, and print until that returns true.
void layout_clear(Layout *layout);
void layout_add(Layout *layout, const Item *item, RuleId rule);
bool layout_print_step(Layout *layout);

// To sweep over the text: restart, and rewind until that returns true. The cursor is then at the
// start, and may advance.
void layout_restart(Layout *layout);
bool layout_rewind_step(Layout *layout);
void layout_advance(Layout *layout, uint32_t to);

// Counts work against the search's budget and the job's ticks.
static inline void layout_charge(Layout *layout, uint64_t ticks) {
  layout->pool->env->ticks += ticks + layout->pricer.work;
  layout->pricer.work = 0;
}

// Passes on the pricer's work first.
static inline bool layout_should_yield(Layout *layout) {
  layout_charge(layout, 0);
  return env_should_yield(layout->pool->env);
}

static inline uint32_t layout_size(const Layout *layout) {
  return layout->grams.end - TEXT_PADDING;
}
