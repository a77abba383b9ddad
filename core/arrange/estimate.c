#include "arrange/estimate.h"

enum { BYTES_AT_ONCE = 4 << 10 };

static const int32_t LEARN_LITERALS = 1;

static uint32_t sum(const uint32_t *counts, uint32_t size) {
  uint32_t total = 0;
  for (uint32_t i = 0; i < size; i++) total += counts[i];
  return total;
}

// The bits of these symbols under an ideal code for `total` of them, and of the code's table.
static uint32_t coded_bits(const uint32_t *counts, uint32_t size, uint32_t total) {
  enum { TABLE_BITS_PER_SYMBOL = 4 };
  uint64_t bits = 0;
  for (uint32_t i = 0; i < size; i++) {
    if (!counts[i]) continue;
    bits += (uint64_t)counts[i] * (precise_log2(total) - precise_log2(counts[i]));
    bits += TABLE_BITS_PER_SYMBOL << 16;
  }
  return (uint32_t)(bits >> 16);
}

// Deflate has one code for literals and lengths. Brotli has one for each, and counts its literals.
static uint32_t tally_bits(const Tally *tally, CoderKind coder) {
  uint32_t literals = sum(tally->literals, COUNT_OF(tally->literals));
  uint32_t matches = sum(tally->lengths, COUNT_OF(tally->lengths));
  bool shared = coder == CODER_GZIP;
  return coded_bits(tally->literals, COUNT_OF(tally->literals), literals + shared * matches) +
         coded_bits(tally->lengths, COUNT_OF(tally->lengths), matches + shared * literals) +
         coded_bits(tally->runs, COUNT_OF(tally->runs), matches) +
         coded_bits(tally->distances, COUNT_OF(tally->distances), matches) + tally->extra_bits;
}

// Probes then pay for a literal what this sheet's code would charge.
static void learn_literal_prices(Pricer *pricer, const Tally *tally) {
  enum { DEAREST = 10 * BIT };
  uint32_t total = sum(tally->literals, COUNT_OF(tally->literals)) +
                   sum(tally->lengths, COUNT_OF(tally->lengths)) + 1;
  for (uint32_t i = 0; LEARN_LITERALS && i < COUNT_OF(tally->literals); i++) {
    uint32_t price = (precise_log2(total) - precise_log2(tally->literals[i] + 1)) / (65536 / BIT);
    pricer->literal_prices[i] = (uint8_t)MIN(price, DEAREST);
  }
}

bool measure_step(Measure *measure, Layout *layout, Estimate *out) {
  uint32_t end = layout->grams.end;
  if (!measure->indexed) {
    measure->indexed = TEXT_PADDING;
    for (CoderKind coder = CODER_GZIP; coder < CODER_COUNT; coder++) {
      measure->parses[coder] = parse_of_sheet(&layout->pricer, coder, &measure->tallies[coder]);
    }
  }
  while (measure->indexed < end) {
    measure->indexed = MIN(measure->indexed + BYTES_AT_ONCE, end);
    layout_advance(layout, MIN(measure->indexed + LONGEST_MATCH, end));
    for (CoderKind coder = CODER_GZIP; coder < CODER_COUNT; coder++) {
      parse_until(&measure->parses[coder], measure->indexed);
    }
    if (layout_should_yield(layout)) return false;
  }
  for (CoderKind coder = CODER_GZIP; coder < CODER_COUNT; coder++) {
    parse_finish(&measure->parses[coder]);
  }
  out->gzip = tally_bits(&measure->tallies[CODER_GZIP], CODER_GZIP);
  out->brotli = tally_bits(&measure->tallies[CODER_BROTLI], CODER_BROTLI);
  learn_literal_prices(&layout->pricer, &measure->tallies[CODER_GZIP]);
  return true;
}

struct Estimator {
  Layout layout;
  bool printed;
  Measure measure;
};

Estimator *estimator_new(Pool *pool, const Sheet *sheet) {
  Estimator *estimator = HEAP_NEW(&pool->env->heap, Estimator, 1);
  layout_init(&estimator->layout, pool);
  layout_clear(&estimator->layout);
  for (uint32_t i = 0; i < sheet->items.count; i++) {
    layout_add(&estimator->layout, &sheet->items.items[i], 0);
  }
  layout_add(&estimator->layout, NULL, 0);
  return estimator;
}

bool estimator_step(Estimator *estimator, Estimate *out) {
  estimator->printed = estimator->printed || layout_print_step(&estimator->layout);
  return estimator->printed && measure_step(&estimator->measure, &estimator->layout, out);
}

void estimator_free(Estimator *estimator) {
  Heap *heap = &estimator->layout.pool->env->heap;
  layout_free(&estimator->layout);
  heap_free(heap, estimator);
}
