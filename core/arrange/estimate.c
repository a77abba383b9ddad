#include "arrange/estimate.h"

// How often a parse uses each code of its format.
typedef struct {
  uint32_t literals[256], lengths[32], distances[48], runs[32];
  uint32_t extra_bits;
} Tally;

static const int32_t LEARN_LITERALS = 1;

// Both formats write a number as a code for its first few binary digits, and then the others.
static void tally_number(Tally *tally, uint32_t *codes, uint32_t number, uint32_t digits) {
  uint32_t extra = number >> digits ? 32 - (uint32_t)__builtin_clz(number) - digits : 0;
  codes[(extra << (digits - 1)) + (number >> extra)]++;
  tally->extra_bits += extra;
}

static void tally_match(Tally *tally, Phrase phrase) {
  if (phrase.length == LONGEST_MATCH) {
    tally->lengths[COUNT_OF(tally->lengths) - 1]++;
  } else {
    tally_number(tally, tally->lengths, MAX(phrase.length, 3U) - 3, 3);
  }
  if (phrase.repeats) {
    tally->distances[COUNT_OF(tally->distances) - 1]++;
  } else {
    tally_number(tally, tally->distances, phrase.distance - 1U, 2);
  }
}

static void tally_parse(Tally *tally, const Parse *parse, Grams *grams) {
  enum { LONGEST_RUN = 0xffff };
  const Phrase *phrases = parse->phrases.items;
  for (uint32_t at = TEXT_PADDING, run = 0; at < grams->end; at += phrases[at].length) {
    grams->steps++;
    if (phrases[at].length == 1) {
      tally->literals[grams->text[at]]++;
      run++;
      continue;
    }
    if (parse->coder.kind == CODER_BROTLI)
      tally_number(tally, tally->runs, MIN(run, LONGEST_RUN), 2);
    tally_match(tally, phrases[at]);
    run = 0;
  }
}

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

// Changes then pay for a literal what this sheet's code would charge.
static void learn_literal_prices(Coder *coder, const Tally *tally) {
  enum { DEAREST = 10 * BIT };
  uint32_t total = sum(tally->literals, COUNT_OF(tally->literals)) +
                   sum(tally->lengths, COUNT_OF(tally->lengths)) + 1;
  for (uint32_t i = 0; LEARN_LITERALS && i < COUNT_OF(tally->literals); i++) {
    uint32_t price = (precise_log2(total) - precise_log2(tally->literals[i] + 1)) / (65536 / BIT);
    coder->literals[i] = (uint8_t)MIN(price, DEAREST);
  }
}

Estimate estimate_layout(Layout *layout) {
  uint32_t bits[CODER_COUNT];
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    Parse *parse = &layout->pricer.parses[kind];
    Tally tally = {0};
    tally_parse(&tally, parse, &layout->pricer.grams);
    bits[kind] = tally_bits(&tally, kind);
    learn_literal_prices(&parse->coder, &tally);
  }
  return (Estimate){bits[CODER_GZIP], bits[CODER_BROTLI]};
}

struct Estimator {
  Layout layout;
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
  if (!layout_step(&estimator->layout)) return false;
  *out = estimate_layout(&estimator->layout);
  return true;
}

void estimator_free(Estimator *estimator) {
  Heap *heap = &estimator->layout.pool->env->heap;
  layout_free(&estimator->layout);
  heap_free(heap, estimator);
}
