// An index of a text by its substrings of 4 and of 8 bytes. The positions whose grams hash alike
// form a chain, in the order of the text.
#pragma once

#include "graph/graph.h"

typedef enum { GRAM_SHORT, GRAM_LONG } GramSize;

// Zeros around a text, so that words can be read anywhere in it and position 0 can end a chain.
enum { TEXT_PADDING = 320 };

typedef struct {
  uint32_t next[2]; // by direction
} Link;

typedef struct {
  Heap *heap;
  uint8_t *text;
  uint32_t start, end; // of what is indexed so far
  uint32_t shift;      // takes a hash down to a place in `fingers`
  uint32_t capacity;
  uint32_t *fingers[2];  // by size and hash: the position in the chain that was last asked for
  uint32_t *links[2][2]; // by size, direction and position: the next in its chain
  uint64_t steps;        // work not yet charged, of a few nanoseconds each
} Grams;

// Little-endian on every machine, so that all builds hash alike.
static inline uint64_t load_word(const uint8_t *at) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  word = __builtin_bswap64(word);
#endif
  return word;
}

static inline uint32_t gram_length(GramSize size) {
  return size == GRAM_LONG ? 8 : 4;
}

static inline uint32_t gram_hash(uint64_t word, GramSize size, uint32_t shift) {
  return (uint32_t)((size == GRAM_LONG ? word : word << 32) * 0x9e3779b97f4a7c15U >> shift);
}

// How many bytes agree, up to `most`. May read 7 bytes past that.
static inline uint32_t common_prefix(const uint8_t *a, const uint8_t *b, uint32_t most) {
  for (uint32_t length = 0; length < most; length += 8) {
    uint64_t difference = load_word(a + length) ^ load_word(b + length);
    if (difference) return MIN(most, length + (uint32_t)__builtin_ctzll(difference) / 8);
  }
  return most;
}

// The same for the bytes before `a` and `b`.
static inline uint32_t common_suffix(const uint8_t *a, const uint8_t *b, uint32_t most) {
  for (uint32_t length = 0; length < most; length += 8) {
    uint64_t difference = load_word(a - length - 8) ^ load_word(b - length - 8);
    if (difference) return MIN(most, length + (uint32_t)__builtin_clzll(difference) / 8);
  }
  return most;
}

// The last position before `place` whose gram hashes like the word's, and the first from there on.
// It is quick if the gram was last asked for nearby.
static inline Link grams_seek(Grams *grams, GramSize size, uint64_t word, uint32_t place) {
  uint32_t *finger = &grams->fingers[size][gram_hash(word, size, grams->shift)];
  const uint32_t *earlier = grams->links[size][EARLIER], *later = grams->links[size][LATER];
  uint32_t at = *finger, steps = 2;
  if (!at) return (Link){{0, 0}};
  for (; at >= place && earlier[at]; steps++) at = earlier[at];
  for (; later[at] - 1 < place - 1; steps++) at = later[at];
  *finger = at;
  grams->steps += steps;
  return at < place ? (Link){{at, later[at]}} : (Link){{0, at}};
}

// Starts an empty index of a text that runs from TEXT_PADDING to `end`.
void grams_reset(Grams *grams, uint8_t *text, uint32_t end);
// Indexes the text back to `start`.
void grams_extend(Grams *grams, uint32_t start);
void grams_rewrite(Grams *grams, uint32_t at, const uint8_t *bytes, uint32_t length);
void grams_free(Grams *grams);
