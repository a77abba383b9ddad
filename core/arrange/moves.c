#include "arrange/moves.h"

#include "sheet/print.h"

static const int32_t STRETCHING = 0;

// A stretch that cannot be priced stays, as nothing outweighs this.
enum { UNPRICED = 1 << 24 };

static void start_round(Climb *climb, Mover *mover) {
  Heap *heap = &climb->pool->env->heap;
  uint32_t slots = climb->layout.slots.count;
  mover->probe.text.heap = heap;
  mover->affinity.sketches.count = mover->stretches.count = mover->moves.count = 0;
  mover->winners.count = mover->gaps.count = mover->next_stretch = 0;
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

// The latest price of text as it stands, since the moves to one gap mostly replace the same.
typedef struct {
  Span span;
  int32_t price;
} Standing;

// How much more the probe's text would cost than the span's.
static int32_t price_change(Layout *layout, const Mover *mover, Span span, Span hidden,
                            Standing *standing) {
  const uint8_t *text = layout->grams.text,
                *probe = (const uint8_t *)buffer_str(&mover->probe.text).data;
  uint32_t length = mover->probe.text.length;
  for (; length && span.to > span.from && probe[length - 1] == text[span.to - 1]; length--)
    span.to--;
  if (length > PROBE_BYTES || span.to - span.from > PROBE_BYTES) return UNPRICED;
  if (span.from != standing->span.from || span.to != standing->span.to || STRETCHING == -1) {
    standing->span = span;
    standing->price = price_probe(&layout->pricer, span, STRETCHING == -1 ? hidden : (Span){0},
                                  text + span.from, span.to - span.from);
  }
  layout_charge(layout, 4 + length / 32);
  return price_probe(&layout->pricer, span, hidden, probe, length) - standing->price;
}

static void price_leaving(Layout *layout, Mover *mover, Stretch *stretch) {
  const Slot *slots = layout->slots.items;
  writer_clear(&mover->probe);
  joint_print(layout->pool, item_before(layout, stretch->first), slots[stretch->end].item,
              &mover->probe);
  Span span = {slots[stretch->first].joint, slots[stretch->end].body};
  stretch->saving = -price_change(layout, mover, span, (Span){0}, &(Standing){0});
}

static void price_arriving(Layout *layout, Mover *mover, Move *move, Standing *standing) {
  const Stretch *stretch = &mover->stretches.items[move->stretch];
  const Slot *slots = layout->slots.items, *first = &slots[stretch->first];
  const Slot *end = &slots[stretch->end], *next = &slots[move->gap];
  writer_clear(&mover->probe);
  joint_print(layout->pool, item_before(layout, move->gap), first->item, &mover->probe);
  buffer_add(&mover->probe.text,
             (Str){(const char *)layout->grams.text + first->body, end->joint - first->body});
  joint_print(layout->pool, end[-1].item, next->item, &mover->probe);
  move->price = price_change(layout, mover, (Span){next->joint, next->body},
                             (Span){first->joint, end->joint}, standing);
}

static void price_gap(Climb *climb, Mover *mover, uint32_t gap) {
  Layout *layout = &climb->layout;
  layout_advance(layout, layout->slots.items[gap].joint);
  for (; mover->next_stretch < mover->stretches.count; mover->next_stretch++) {
    Stretch *stretch = &mover->stretches.items[mover->next_stretch];
    if (stretch->first != gap) break;
    price_leaving(layout, mover, stretch);
  }
  Standing standing = {0};
  for (uint32_t id = mover->gaps.items[gap].moves; id; id = mover->moves.items[id - 1].next) {
    price_arriving(layout, mover, &mover->moves.items[id - 1], &standing);
  }
}

// Moving

static void rank_moves(Climb *climb, Mover *mover) {
  for (uint32_t i = 0; i < mover->moves.count; i++) {
    const Move *move = &mover->moves.items[i];
    int32_t change =
        move->price - mover->stretches.items[move->stretch].saving - climb_tolerance(climb);
    if (change >= 0) continue;
    VEC_PUSH(&climb->pool->env->heap, &mover->winners, pair_key((uint32_t)change, i));
  }
  sort_u64(mover->winners.items, mover->winners.count);
  layout_charge(&climb->layout, mover->moves.count / 2 + 3 * mover->winners.count);
}

static void make_move(Climb *climb, Mover *mover, const Move *move) {
  Graph *graph = climb->graph;
  const Slot *slots = climb->layout.slots.items;
  Stretch stretch = mover->stretches.items[move->stretch];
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
      case MOVES_PLAN: moves_plan(climb, mover, next); break;
      case MOVES_PRICE: price_gap(climb, mover, next); break;
      case MOVES_MAKE:
        make_move(climb, mover, &mover->moves.items[(uint32_t)mover->winners.items[next]]);
        break;
      }
      layout_charge(&climb->layout, 1);
      if (layout_should_yield(&climb->layout)) return false;
    }
    mover->next = 0;
    if (mover->phase == MOVES_PRICE) rank_moves(climb, mover);
    mover->phase = mover->phase == MOVES_MAKE ? MOVES_SKETCH : mover->phase + 1;
    if (mover->phase == MOVES_SKETCH) return true;
  }
}

void mover_free(Mover *mover, Heap *heap) {
  affinity_free(&mover->affinity, heap);
  VEC_FREE(heap, &mover->stretches);
  VEC_FREE(heap, &mover->moves);
  VEC_FREE(heap, &mover->gaps);
  VEC_FREE(heap, &mover->winners);
  VEC_FREE(heap, &mover->slots);
  heap_free(heap, mover->probe.text.data);
}
