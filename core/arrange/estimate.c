#include "arrange/estimate.h"

#include "sheet/print.h"

enum { LENGTH_CODES = 29, DISTANCE_CODES = 42, RUN_CODES = 32, LONGEST_RUN = 0xffff };

// How often a parse uses each code of its format. Repeated distances follow the others.
typedef struct {
  uint32_t literals[256], lengths[LENGTH_CODES], runs[RUN_CODES];
  uint32_t distances[DISTANCE_CODES + REPEAT_COUNT];
  uint32_t literal_count, match_count, extra_bits;
} Tally;

// Both formats write a number as a symbol for its first few binary digits, and then the others.
typedef struct {
  uint32_t symbol, extra_bits;
} Code;

static Code code_of(uint32_t number, uint32_t digits) {
  uint32_t extra = number >> digits ? 32 - (uint32_t)__builtin_clz(number) - digits : 0;
  return (Code){(extra << (digits - 1)) + (number >> extra), extra};
}

static Code length_code(uint32_t length) {
  return length == LONGEST_MATCH ? (Code){LENGTH_CODES - 1, 0} : code_of(MAX(length, 3) - 3, 3);
}

static Code distance_code(Phrase phrase) {
  return phrase.repeat ? (Code){DISTANCE_CODES + phrase.repeat, 0}
                       : code_of(phrase.distance - 1U, 2);
}

static void count(Tally *tally, uint32_t *counts, Code code) {
  counts[code.symbol]++;
  tally->extra_bits += code.extra_bits;
}

static void tally_parse(Tally *tally, const Parse *parse, Grams *grams) {
  const Phrase *phrases = parse->phrases.items;
  for (uint32_t at = TEXT_PADDING, run = 0; at < grams->end; at += phrases[at].length) {
    if (phrases[at].length == 1) {
      tally->literals[grams->text[at]]++;
      tally->literal_count++;
      run++;
      continue;
    }
    if (parse->coder.kind == CODER_BROTLI)
      count(tally, tally->runs, code_of(MIN(run, LONGEST_RUN), 2));
    count(tally, tally->lengths, length_code(phrases[at].length));
    count(tally, tally->distances, distance_code(phrases[at]));
    tally->match_count++;
    run = 0;
  }
  grams->steps += tally->literal_count + 3 * (uint64_t)tally->match_count;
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
  uint32_t literals = tally->literal_count, matches = tally->match_count;
  bool shared = coder == CODER_GZIP;
  return coded_bits(tally->literals, COUNT_OF(tally->literals), literals + shared * matches) +
         coded_bits(tally->lengths, COUNT_OF(tally->lengths), matches + shared * literals) +
         coded_bits(tally->runs, COUNT_OF(tally->runs), matches) +
         coded_bits(tally->distances, COUNT_OF(tally->distances), matches) + tally->extra_bits;
}

static int32_t symbol_price(uint32_t count, uint32_t total) {
  enum { DEAREST = 10 * BIT };
  uint32_t price = (precise_log2(total + 1) - precise_log2(count + 1)) / (65536 / BIT);
  return (int32_t)MIN(price, DEAREST);
}

// Changes then pay for literals and repeats what this text's own codes would charge. Learning the
// prices of lengths and distances too only entrenches the order that there is.
static void learn_prices(Coder *coder, const Tally *tally) {
  // Brotli's codes for literals go by context, and one of several codes says how near a repeat is.
  enum { CONTEXT_SAVING = BIT, NEARNESS_PRICE = 2 * BIT };
  for (uint32_t i = 0; i < COUNT_OF(tally->literals); i++) {
    int32_t price = symbol_price(tally->literals[i], tally->literal_count + tally->match_count);
    if (coder->kind == CODER_BROTLI) price -= CONTEXT_SAVING;
    coder->literals[i] = (uint8_t)MAX(price, BIT / 2);
  }
  for (Repeat repeat = REPEAT_LATEST; repeat < REPEAT_COUNT; repeat++) {
    int32_t price = symbol_price(tally->distances[DISTANCE_CODES + repeat], tally->match_count);
    coder->repeats[repeat] = (int16_t)(price + (repeat == REPEAT_NEARLY ? NEARNESS_PRICE : 0));
  }
}

Estimate estimate_layout(Layout *layout) {
  uint32_t bits[CODER_COUNT];
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    Parse *parse = &layout->pricer.parses[kind];
    Tally tally = {0};
    tally_parse(&tally, parse, &layout->pricer.grams);
    bits[kind] = tally_bits(&tally, kind);
    learn_prices(&parse->coder, &tally);
  }
  return (Estimate){bits[CODER_GZIP], bits[CODER_BROTLI]};
}

struct Estimator {
  Layout layout;
  const Sheet *sheet;
  Span part;
  Estimate sum;
};

static void start_next_part(Estimator *estimator) {
  enum { BITS_PER_DENSE_BYTE = 6 }; // what is too long for a part is mostly base64
  Layout *layout = &estimator->layout;
  const Item *items = estimator->sheet->items.items;
  uint32_t at = estimator->part.to;
  estimator->part = layout_next_part(layout->pool, estimator->sheet, at);
  for (; at < estimator->part.from; at++) {
    uint32_t bits = BITS_PER_DENSE_BYTE * body_size(layout->pool, &items[at]);
    estimator->sum.gzip += bits;
    estimator->sum.brotli += bits;
  }
  layout_clear(layout);
  for (; at < estimator->part.to; at++) layout_add(layout, &items[at], 0);
  layout_add(layout, NULL, 0);
}

Estimator *estimator_new(Pool *pool, const Sheet *sheet) {
  Estimator *estimator = HEAP_NEW(&pool->env->heap, Estimator, 1);
  estimator->sheet = sheet;
  layout_init(&estimator->layout, pool);
  start_next_part(estimator);
  return estimator;
}

bool estimator_step(Estimator *estimator, Estimate *out) {
  while (estimator->part.from < estimator->part.to) {
    if (!layout_step(&estimator->layout)) return false;
    Estimate part = estimate_layout(&estimator->layout);
    estimator->sum.gzip += part.gzip;
    estimator->sum.brotli += part.brotli;
    start_next_part(estimator);
  }
  *out = estimator->sum;
  return true;
}

void estimator_free(Estimator *estimator) {
  Heap *heap = &estimator->layout.pool->env->heap;
  layout_free(&estimator->layout);
  heap_free(heap, estimator);
}
