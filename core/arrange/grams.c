#include "arrange/grams.h"

enum { LEAST_HASH_BITS = 10, MOST_HASH_BITS = 17 };

void grams_reset(Grams *grams, uint8_t *text, uint32_t end, uint32_t cursor) {
  uint32_t bits = LEAST_HASH_BITS;
  while (bits < MOST_HASH_BITS && 1U << bits < end / 2) bits++;
  if (grams->shift != 64 - bits || grams->capacity < end) {
    grams_free(grams);
    grams->shift = 64 - bits;
    grams->capacity = end + end / 16;
    for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
      grams->heads[size] = heap_resize(grams->heap, NULL, 1U << bits, sizeof *grams->heads[size]);
      grams->links[size] = heap_resize(grams->heap, NULL, grams->capacity, sizeof(uint32_t));
    }
  }
  for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
    memset(grams->heads[size], 0, sizeof *grams->heads[size] << bits);
  }
  grams->text = text;
  grams->end = end;
  grams->cursor = cursor;
}

static inline uint32_t *heads_at(const Grams *grams, GramSize size, uint64_t word) {
  return grams->heads[size][gram_hash(word, size, grams->shift)];
}

static inline void push(const Grams *grams, GramSize size, uint64_t word, uint32_t at,
                        Direction direction) {
  uint32_t *heads = heads_at(grams, size, word);
  grams->links[size][at] = heads[direction];
  heads[direction] = at;
}

static inline void pop_later(const Grams *grams, GramSize size, uint64_t word, uint32_t at) {
  heads_at(grams, size, word)[LATER] = grams->links[size][at];
}

// The loops work on a copy, which the compiler knows that their stores leave alone.
static void push_later(Grams grams, uint32_t from, uint32_t to) {
  for (uint32_t at = to; at-- > from;) {
    uint64_t word = load_word(grams.text + at);
    push(&grams, GRAM_SHORT, word, at, LATER);
    push(&grams, GRAM_LONG, word, at, LATER);
  }
}

void grams_rewind(Grams *grams, uint32_t to) {
  push_later(*grams, to, grams->cursor);
  grams->cursor = to;
}

void grams_advance(Grams *grams, uint32_t to) {
  Grams copy = *grams;
  for (uint32_t at = copy.cursor; at < to; at++) {
    uint64_t word = load_word(copy.text + at);
    pop_later(&copy, GRAM_SHORT, word, at);
    push(&copy, GRAM_SHORT, word, at, EARLIER);
    pop_later(&copy, GRAM_LONG, word, at);
    push(&copy, GRAM_LONG, word, at, EARLIER);
  }
  grams->cursor = MAX(copy.cursor, to);
}

void grams_rewrite(Grams *grams, uint32_t at, const uint8_t *bytes, uint32_t length) {
  for (uint32_t i = grams->cursor; i < at + length; i++) {
    uint64_t word = load_word(grams->text + i);
    pop_later(grams, GRAM_SHORT, word, i);
    pop_later(grams, GRAM_LONG, word, i);
  }
  memcpy(grams->text + at, bytes, length);
  push_later(*grams, grams->cursor, at + length);
}

void grams_free(Grams *grams) {
  for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
    heap_free(grams->heap, grams->heads[size]);
    heap_free(grams->heap, grams->links[size]);
  }
  *grams = (Grams){.heap = grams->heap};
}
