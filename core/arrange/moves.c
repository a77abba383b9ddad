#include "arrange/moves.h"

#include "sheet/print.h"

// Each byte lengthens the many far matches across it, which the pricer leaves out.
enum { BYTE_PRICE = BIT / 8 };

static void start_round(Climb *climb, Mover *mover) {
  Heap *heap = &climb->pool->env->heap;
  uint32_t slots = climb->layout.slots.count;
  mover->probe.text.heap = heap;
  mover->affinity.sketches.count = mover->moves.count = 0;
  mover->winners.count = mover->gaps.count = 0;
  while (mover->slots.count < climb->graph->rules.count) VEC_PUSH(heap, &mover->slots, 0);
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

// Leaves out what the old text and the new start and end with alike.
static Change narrow_change(const Layout *layout, Span span, Str text) {
  const uint8_t *old = layout_text(layout), *new = (const uint8_t *)text.data;
  Span kept = {0, text.length};
  for (; kept.from < kept.to && span.from < span.to && new[kept.to - 1] == old[span.to - 1];
       span.to--)
    kept.to--;
  for (; kept.from < kept.to && span.from < span.to && new[kept.from] == old[span.from];
       span.from++)
    kept.from++;
  Change change = {.replaced = span, .text = str_slice(text, kept.from, kept.to), .seam_count = 1};
  change.seams[0] = -1;
  if (change.text.length) change.seams[change.seam_count++] = (int32_t)change.text.length - 1;
  return change;
}

void moves_price(Climb *climb, Mover *mover, Move move, const Rewrite *rewrite) {
  Layout *layout = &climb->layout;
  Str probe = buffer_str(&mover->probe.text);
  layout_charge(layout, 8 + probe.length / 32);
  if (move.growth > climb->spare_bytes) return;
  // Only one move of a round can be made at a gap, so one that pays there saves pricing others.
  Gap *gaps[] = {&mover->gaps.items[move.gap], &mover->gaps.items[move.stretch.first],
                 &mover->gaps.items[move.stretch.end]};
  for (uint32_t i = 0; i < COUNT_OF(gaps); i++) {
    if (gaps[i]->claimed) return;
  }
  Change changes[2];
  uint32_t length = 0;
  for (uint32_t i = 0; i < rewrite->count; i++) {
    changes[i] = narrow_change(layout, rewrite->spans[i],
                               str_slice(probe, rewrite->texts[i].from, rewrite->texts[i].to));
    length += changes[i].text.length;
  }
  if (length > REVISION_BYTES) return;
  int32_t gain = climb_judge(climb, changes, rewrite->count, move.growth * BYTE_PRICE);
  if (!gain) return;
  for (uint32_t i = 0; i < COUNT_OF(gaps); i++) gaps[i]->claimed = true;
  VEC_PUSH(&climb->pool->env->heap, &mover->winners, pair_key((uint32_t)-gain, mover->moves.count));
  VEC_PUSH(&climb->pool->env->heap, &mover->moves, move);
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
  joint_print(layout->pool, end[-1].item, next->item, probe);
  uint32_t middle = probe->text.length;
  joint_print(layout->pool, item_before(layout, move.stretch.first), end->item, probe);

  bool later = move.gap > move.stretch.first;
  Rewrite rewrite = {.count = 2};
  rewrite.spans[later] = (Span){next->joint, next->body};
  rewrite.texts[later] = (Span){0, middle};
  rewrite.spans[!later] = (Span){first->joint, end->body};
  rewrite.texts[!later] = (Span){middle, probe->text.length};
  moves_price(climb, mover, move, &rewrite);
}

// Moving

// Returns false if another move of this round has brought a rival in between.
static bool move_stretch(Climb *climb, const Move *move) {
  Graph *graph = climb->graph;
  const Slot *slots = climb->layout.slots.items;
  RuleId next = slots[move->gap].rule, after = rule_of(graph, next)->previous;
  bool later = label_of(graph, next) > label_of(graph, slots[move->stretch.first].rule);
  RuleId goal = later ? next : after;
  if (stretch_bound(climb, move->stretch, later ? LATER : EARLIER, goal) != goal) return false;
  for (uint32_t i = move->stretch.first; i < move->stretch.end; i++) {
    graph_move(graph, slots[i].rule, after);
    after = slots[i].rule;
    layout_charge(&climb->layout, 8 + 6 * (uint64_t)rule_of(graph, after)->counts[DECLARATIONS]);
  }
  return true;
}

// A regrouping adds a rule to the graph, so the slots' items must not be read from here on.
static void make_move(Climb *climb, Mover *mover, const Move *move) {
  Gap *gaps = mover->gaps.items;
  uint32_t far_gap = move->gap + (move->leaving != 0);
  if (gaps[move->gap].changed || gaps[far_gap].changed || move->growth > climb->spare_bytes) return;
  for (uint32_t gap = move->stretch.first; gap <= move->stretch.end; gap++) {
    if (gaps[gap].changed) return;
  }
  if (!(move->leaving ? regroup_make(climb, mover, move) : move_stretch(climb, move))) return;
  for (uint32_t gap = move->stretch.first; gap <= move->stretch.end; gap++)
    gaps[gap].changed = true;
  gaps[move->gap].changed = gaps[far_gap].changed = true;
  climb->spare_bytes -= move->growth;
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
  if (mover->appraiser.graph) appraiser_free(&mover->appraiser);
  affinity_free(&mover->affinity, heap);
  VEC_FREE(heap, &mover->moves);
  VEC_FREE(heap, &mover->gaps);
  VEC_FREE(heap, &mover->winners);
  VEC_FREE(heap, &mover->slots);
  heap_free(heap, mover->probe.text.data);
}
