// An index of a text by its substrings of 4 and of 8 bytes, seen from a cursor. From there a chain
// leads through the occurrences of a gram in each direction, nearest first.
#pragma once

#include "graph/graph.h"

typedef enum { GRAM_SHORT, GRAM_LONG } GramSize;

// Zeros around a text, so that words can be read anywhere in it and position 0 can end a chain.
enum { TEXT_PADDING = 64 };

typedef struct {
  Heap *heap;
  uint8_t *text;
  uint32_t end, cursor;
  uint32_t shift;          // takes a hash down to a place in `heads`
  uint32_t (*heads[2])[2]; // by size, hash and direction
  uint32_t *links[2];      // by size and position: the next occurrence away from the cursor
  uint32_t capacity;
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

// The nearest occurrences of the gram that `at` starts with, by direction.
static inline const uint32_t *grams_nearest(const Grams *grams, GramSize size, const uint8_t *at) {
  return grams->heads[size][gram_hash(load_word(at), size, grams->shift)];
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

// Empties the index, and puts the cursor at TEXT_PADDING or at `end`, to cross the text from there.
void grams_reset(Grams *grams, uint8_t *text, uint32_t end, uint32_t cursor);
// Indexes the text back to `to`. Nothing is yet indexed before the cursor.
void grams_rewind(Grams *grams, uint32_t to);
// Does nothing if the cursor is past `to` already.
void grams_advance(Grams *grams, uint32_t to);
// Overwrites text at least 8 bytes after the cursor. The work grows with that distance.
void grams_rewrite(Grams *grams, uint32_t at, const uint8_t *bytes, uint32_t length);
void grams_free(Grams *grams);
