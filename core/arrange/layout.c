#include "arrange/layout.h"

#include "sheet/print.h"

enum { BYTES_AT_ONCE = 4 << 10, PART_BYTES = 1280 << 10 };

Span layout_next_part(Pool *pool, const Sheet *sheet, uint32_t from) {
  Span part = {from, from};
  for (uint32_t size = 0; part.to < sheet->items.count; part.to++) {
    const Item *item = &sheet->items.items[part.to];
    size += joint_size(pool, size ? item - 1 : NULL, item) + body_size(pool, item);
    pool->env->ticks += 2;
    if (size <= PART_BYTES) continue;
    if (part.from < part.to) break;
    part.from++;
    size = 0;
  }
  return part;
}

void layout_init(Layout *layout, Pool *pool) {
  layout->pool = pool;
  layout->writer = (Writer){.text = {.heap = &pool->env->heap}};
  pricer_init(&layout->pricer, &pool->env->heap);
}

void layout_free(Layout *layout) {
  VEC_FREE(&layout->pool->env->heap, &layout->slots);
  writer_free(&layout->writer);
  pricer_free(&layout->pricer);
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

static void start_parsing(Layout *layout) {
  Pricer *pricer = &layout->pricer;
  uint32_t end = layout->writer.text.length;
  pad(&layout->writer.text, REVISION_ROOM);
  grams_reset(&pricer->grams, (uint8_t *)layout->writer.text.data, end);
  revision_set(&pricer->revision, NULL, 0);
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    parse_reset(&pricer->parses[kind], &pricer->grams);
  }
}

static void print_next(Layout *layout) {
  Writer *writer = &layout->writer;
  Slot *slot = &layout->slots.items[layout->printed++];
  slot->joint = writer->text.length;
  joint_print(layout->pool, layout->printed > 1 ? slot[-1].item : NULL, slot->item, writer);
  slot->body = writer->text.length;
  if (slot->item) body_print(layout->pool, slot->item, writer);
  layout_charge(layout, 3 + (writer->text.length - slot->joint) / 32);
  if (!slot->item) start_parsing(layout);
}

bool layout_step(Layout *layout) {
  Pricer *pricer = &layout->pricer;
  Grams *grams = &pricer->grams;
  Parse *gzip = &pricer->parses[CODER_GZIP], *brotli = &pricer->parses[CODER_BROTLI];
  do {
    Parse *behind = gzip->end < brotli->end ? gzip : brotli;
    if (layout->printed < layout->slots.count) {
      print_next(layout);
    } else if (grams->start > TEXT_PADDING) {
      grams_extend(grams, grams->start - MIN(grams->start - TEXT_PADDING, BYTES_AT_ONCE));
    } else if (behind->end < grams->end) {
      parse_extend(behind, &pricer->revision, MIN(behind->end + BYTES_AT_ONCE, grams->end));
    } else {
      return true;
    }
  } while (!layout_should_yield(layout));
  return false;
}
