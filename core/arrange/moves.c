#include "arrange/moves.h"

#include "sheet/print.h"

static const int32_t MOVE_BIAS = 0;

static void start_round(Climb *climb, Mover *mover) {
  Heap *heap = &climb->pool->env->heap;
  uint32_t slots = climb->layout.slots.count;
  mover->probe.text.heap = heap;
  mover->affinity.sketches.count = mover->moves.count = 0;
  mover->winners.count = mover->gaps.count = 0;
  VEC_RESERVE(heap, &mover->slots, climb->graph->rules.count);
  mover->slots.items[RULE_HEAD] = -1U;
  mover->slots.items[RULE_TAIL] = slots - 1;
}

static void sketch_slot(Climb *climb, Mover *mover, uint32_t slot) {
  Layout *layout = &climb->layout;
  if (!slot) start_round(climb, mover);
  mover->slots.items[layout->slots.items[slot].rule] = slot;
  if (layout->slots.items[slot].item) affinity_add(&mover->affinity, layout);
  Gap gap = {.distance = affinity_distance(&mover->affinity, slot - 1, slot)};
  VEC_PUSH(&climb->pool->env->heap, &mover->gaps, gap);
}

// Pricing

static const Item *item_before(const Layout *layout, uint32_t slot) {
  return slot ? layout->slots.items[slot - 1].item : NULL;
}

// Puts the probe's text from `from` on in place of a span, but for the end that they share.
static Change change_to(const Layout *layout, Span span, Str text) {
  const uint8_t *old = layout_text(layout);
  for (; text.length && span.to > span.from &&
         (uint8_t)text.data[text.length - 1] == old[span.to - 1];
       span.to--) {
    text.length--;
  }
  return (Change){.replaced = span, .text = text, .seam_count = 1};
}

void moves_try(Climb *climb, Mover *mover, Move move) {
  Layout *layout = &climb->layout;
  Writer *probe = &mover->probe;
  const Slot *slots = layout->slots.items, *first = &slots[move.stretch.first];
  const Slot *end = &slots[move.stretch.end], *next = &slots[move.gap];
  writer_clear(probe);
  joint_print(layout->pool, item_before(layout, move.gap), first->item, probe);
  buffer_add(&probe->text,
             (Str){(const char *)layout_text(layout) + first->body, end->joint - first->body});
  uint32_t seam = probe->text.length;
  joint_print(layout->pool, end[-1].item, next->item, probe);
  uint32_t middle = probe->text.length;
  joint_print(layout->pool, item_before(layout, move.stretch.first), end->item, probe);
  layout_charge(layout, 8 + probe->text.length / 32);

  Str text = buffer_str(&probe->text);
  bool later = move.gap > move.stretch.first;
  Change changes[2];
  changes[later] = change_to(layout, (Span){next->joint, next->body}, str_slice(text, 0, middle));
  changes[!later] =
      change_to(layout, (Span){first->joint, end->body}, str_slice(text, middle, text.length));
  changes[later].seams[changes[later].seam_count++] = (int32_t)seam;
  if (changes[0].text.length + changes[1].text.length > REVISION_BYTES) return;
  int32_t tolerance = climb_tolerance(climb) - MOVE_BIAS;
  int32_t excess = pricer_price(&layout->pricer, changes, 2, tolerance) - tolerance;
  if (excess >= 0) return;
  VEC_PUSH(&climb->pool->env->heap, &mover->winners,
           pair_key((uint32_t)excess, mover->moves.count));
  VEC_PUSH(&climb->pool->env->heap, &mover->moves, move);
}

// Moving

static void make_move(Climb *climb, Mover *mover, const Move *move) {
  Graph *graph = climb->graph;
  const Slot *slots = climb->layout.slots.items;
  Stretch stretch = move->stretch;
  Gap *gaps = mover->gaps.items;
  if (gaps[move->gap].changed) return;
  for (uint32_t gap = stretch.first; gap <= stretch.end; gap++) {
    if (gaps[gap].changed) return;
  }
  // Other moves of this round may have brought a rival in between.
  RuleId next = slots[move->gap].rule, after = rule_of(graph, next)->previous;
  bool later = label_of(graph, next) > label_of(graph, slots[stretch.first].rule);
  RuleId goal = later ? next : after;
  if (stretch_bound(climb, stretch, later ? LATER : EARLIER, goal) != goal) return;
  for (uint32_t i = stretch.first; i < stretch.end; i++) {
    graph_move(graph, slots[i].rule, after);
    after = slots[i].rule;
    gaps[i].changed = true;
    layout_charge(&climb->layout, 8 + 6 * (uint64_t)slots[i].item->declaration_count);
  }
  gaps[stretch.end].changed = gaps[move->gap].changed = true;
  climb->changes++;
}

static uint32_t phase_length(const Climb *climb, const Mover *mover) {
  if (mover->phase == MOVES_MAKE) return mover->winners.count;
  return climb->layout.slots.count - (mover->phase == MOVES_PLAN);
}

bool moves_step(Climb *climb, Mover *mover) {
  for (;;) {
    while (mover->next < phase_length(climb, mover)) {
      uint32_t next = mover->next++;
      switch (mover->phase) {
      case MOVES_SKETCH: sketch_slot(climb, mover, next); break;
      case MOVES_PLAN: moves_plan(climb, mover, climb->layout.slots.count - 2 - next); break;
      case MOVES_MAKE:
        make_move(climb, mover, &mover->moves.items[(uint32_t)mover->winners.items[next]]);
        break;
      }
      layout_charge(&climb->layout, 1);
      if (layout_should_yield(&climb->layout)) return false;
    }
    mover->next = 0;
    if (mover->phase == MOVES_PLAN) sort_u64(mover->winners.items, mover->winners.count);
    mover->phase = mover->phase == MOVES_MAKE ? MOVES_SKETCH : mover->phase + 1;
    if (mover->phase == MOVES_SKETCH) return true;
  }
}

void mover_free(Mover *mover, Heap *heap) {
  affinity_free(&mover->affinity, heap);
  VEC_FREE(heap, &mover->moves);
  VEC_FREE(heap, &mover->gaps);
  VEC_FREE(heap, &mover->winners);
  VEC_FREE(heap, &mover->slots);
  heap_free(heap, mover->probe.text.data);
}
