#include "arrange/grams.h"

enum { LEAST_HASH_BITS = 10, MOST_HASH_BITS = 18 };

void grams_reset(Grams *grams, uint8_t *text, uint32_t end) {
  uint32_t bits = LEAST_HASH_BITS;
  while (bits < MOST_HASH_BITS && 1U << bits < end) bits++;
  if (grams->shift != 64 - bits || grams->capacity < end) {
    grams_free(grams);
    grams->shift = 64 - bits;
    grams->capacity = end + end / 64;
    for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
      grams->fingers[size] = heap_resize(grams->heap, NULL, 1U << bits, sizeof(uint32_t));
      grams->links[size][EARLIER] =
          heap_resize(grams->heap, NULL, grams->capacity, 2 * sizeof(uint32_t));
      grams->links[size][LATER] = grams->links[size][EARLIER] + grams->capacity;
    }
  }
  for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
    memset(grams->fingers[size], 0, sizeof(uint32_t) << bits);
  }
  grams->text = text;
  grams->start = grams->end = end;
}

// Position 0 takes the writes that belong to no neighbour.
static inline void join(const Grams *grams, GramSize size, uint32_t earlier, uint32_t later) {
  grams->links[size][LATER][earlier] = later;
  grams->links[size][EARLIER][later] = earlier;
}

static inline uint32_t *finger_of(const Grams *grams, GramSize size, uint64_t word) {
  return &grams->fingers[size][gram_hash(word, size, grams->shift)];
}

static inline void prepend(const Grams *grams, GramSize size, uint64_t word, uint32_t at) {
  uint32_t *first = finger_of(grams, size, word);
  grams->links[size][EARLIER][at] = 0;
  join(grams, size, at, *first);
  *first = at;
}

void grams_extend(Grams *grams, uint32_t start) {
  Grams copy = *grams; // which the compiler knows that the loop's stores leave alone
  for (uint32_t at = copy.start; at-- > start;) {
    uint64_t word = load_word(copy.text + at);
    prepend(&copy, GRAM_SHORT, word, at);
    prepend(&copy, GRAM_LONG, word, at);
  }
  grams->steps += copy.start - start;
  grams->start = start;
}

static void withdraw(Grams *grams, GramSize size, uint32_t at) {
  uint32_t earlier = grams->links[size][EARLIER][at], later = grams->links[size][LATER][at];
  join(grams, size, earlier, later);
  *finger_of(grams, size, load_word(grams->text + at)) = earlier ? earlier : later;
}

static void enter(Grams *grams, GramSize size, uint32_t at) {
  uint64_t word = load_word(grams->text + at);
  Link around = grams_seek(grams, size, word, at);
  join(grams, size, around.next[EARLIER], at);
  join(grams, size, at, around.next[LATER]);
  *finger_of(grams, size, word) = at;
}

void grams_rewrite(Grams *grams, uint32_t at, const uint8_t *bytes, uint32_t length) {
  uint32_t from = MAX(at - gram_length(GRAM_LONG) + 1, TEXT_PADDING);
  for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
    for (uint32_t i = from; i < at + length; i++) withdraw(grams, size, i);
  }
  memcpy(grams->text + at, bytes, length);
  for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
    for (uint32_t i = from; i < at + length; i++) enter(grams, size, i);
  }
  grams->steps += 2 * (uint64_t)length;
}

void grams_free(Grams *grams) {
  for (GramSize size = GRAM_SHORT; size <= GRAM_LONG; size++) {
    heap_free(grams->heap, grams->fingers[size]);
    heap_free(grams->heap, grams->links[size][EARLIER]);
  }
  *grams = (Grams){.heap = grams->heap, .steps = grams->steps};
}
