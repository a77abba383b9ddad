#include "arrange/layout.h"

#include "sheet/print.h"

enum { BYTES_PER_TICK = 8, BYTES_AT_ONCE = 16 << 10 };

void layout_init(Layout *layout, Pool *pool) {
  Heap *heap = &pool->env->heap;
  layout->pool = pool;
  layout->writer = (Writer){.text = {.heap = heap}};
  layout->grams = (Grams){.heap = heap};
  pricer_init(&layout->pricer, &layout->grams);
}

void layout_free(Layout *layout) {
  VEC_FREE(&layout->pool->env->heap, &layout->slots);
  writer_free(&layout->writer);
  grams_free(&layout->grams);
}

static void pad(Buffer *text, uint32_t count) {
  buffer_reserve(text, count);
  memset(text->data + text->length, 0, count);
  text->length += count;
}

void layout_clear(Layout *layout) {
  layout->slots.count = layout->printed = 0;
  writer_clear(&layout->writer);
  pad(&layout->writer.text, TEXT_PADDING);
}

void layout_add(Layout *layout, const Item *item, RuleId rule) {
  VEC_PUSH(&layout->pool->env->heap, &layout->slots, (Slot){.item = item, .rule = rule});
}

bool layout_print_step(Layout *layout) {
  Buffer *text = &layout->writer.text;
  while (layout->printed < layout->slots.count) {
    Slot *slot = &layout->slots.items[layout->printed++];
    slot->joint = text->length;
    joint_print(layout->pool, layout->printed > 1 ? slot[-1].item : NULL, slot->item,
                &layout->writer);
    slot->body = text->length;
    if (slot->item) body_print(layout->pool, slot->item, &layout->writer);
    layout_charge(layout, 3 + (text->length - slot->joint) / 32);
    if (layout_should_yield(layout)) return false;
  }
  uint32_t end = text->length;
  pad(text, PROBE_ROOM);
  grams_reset(&layout->grams, (uint8_t *)text->data, end, TEXT_PADDING);
  return true;
}

void layout_restart(Layout *layout) {
  Grams *grams = &layout->grams;
  grams_reset(grams, grams->text, grams->end, grams->end);
}

bool layout_rewind_step(Layout *layout) {
  Grams *grams = &layout->grams;
  while (grams->cursor > TEXT_PADDING) {
    uint32_t bytes = MIN(grams->cursor - TEXT_PADDING, BYTES_AT_ONCE);
    grams_rewind(grams, grams->cursor - bytes);
    layout_charge(layout, bytes / BYTES_PER_TICK);
    if (layout_should_yield(layout)) return false;
  }
  return true;
}

void layout_advance(Layout *layout, uint32_t to) {
  if (to <= layout->grams.cursor) return;
  layout_charge(layout, (to - layout->grams.cursor) / BYTES_PER_TICK);
  grams_advance(&layout->grams, to);
}
