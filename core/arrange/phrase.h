// The phrase that an LZ77 compressor would write at a place in the text, and its price.
#pragma once

#include "arrange/match.h"

// Prices are in sixteenths of a bit.
enum { BIT = 16 };

enum { GZIP_WINDOW = 32506, BROTLI_WINDOW = (2 << 20) - 1, MOST_PHRASES = 64 };

typedef enum { CODER_GZIP, CODER_BROTLI, CODER_COUNT } CoderKind;

// Brotli has short codes for the latest distance, for the three before it, and for those near the
// latest two.
typedef enum { REPEAT_NONE, REPEAT_LATEST, REPEAT_OLDER, REPEAT_NEARLY, REPEAT_COUNT } Repeat;

// A literal has length 1. Length 0 is for the bytes within a phrase, which `distance` leads out of.
typedef struct {
  uint32_t length : 9;
  uint32_t repeat : 2;
  uint32_t distance : 21;
} Phrase;

#define LITERAL ((Phrase){.length = 1})

typedef struct {
  CoderKind kind;
  uint32_t window;
  uint8_t literals[256];
  int16_t lengths[LONGEST_MATCH + 1];
  int16_t distances[21 * BIT]; // by rough_log2
  int16_t repeats[REPEAT_COUNT];
} Coder;

enum { RECENT_COUNT = 4, NEARBY_COUNT = 2, NEARBY_BYTES = 3 };

// The distances of the latest matches, the latest first, or 0.
typedef struct {
  uint32_t distances[RECENT_COUNT];
} Recent;

// In sixteenths, and straight between powers of two. `value` is not 0.
static inline uint32_t rough_log2(uint32_t value) {
  uint32_t zeros = (uint32_t)__builtin_clz(value);
  return (30 - zeros) * BIT + (value << zeros >> 27);
}

// In 1/65536, and good to about 0.001.
uint32_t precise_log2(uint32_t value);

void coder_init(Coder *coder, CoderKind kind);

static inline int32_t distance_price(const Coder *coder, uint32_t distance) {
  return coder->distances[rough_log2(distance)];
}

static inline int32_t phrase_price(const Coder *coder, Phrase phrase, uint8_t first_byte) {
  if (phrase.length == 1) return coder->literals[first_byte];
  return coder->lengths[phrase.length] +
         (phrase.repeat ? coder->repeats[phrase.repeat] : distance_price(coder, phrase.distance));
}

static inline void recent_add(Recent *recent, Phrase phrase) {
  if (phrase.length == 1 || phrase.distance == recent->distances[0]) return;
  const uint32_t *old = recent->distances;
  *recent = (Recent){{phrase.distance, old[0], old[1], old[2]}};
}

static inline Phrase phrase_of(const Target *target, Match match) {
  return (Phrase){.length = match.length, .distance = target->place - match.source};
}

// Writes the next few phrases from a place, MOST_PHRASES at most, and returns how many. `known` is
// the length of the phrase that stood there before the revision, if its text is the same, or 0.
// Only new text can then hold a longer match.
uint32_t phrases_find(const Revision *revision, const Coder *coder, uint32_t place, Recent recent,
                      uint32_t known, Phrase *out);

// The same for each coder, within the text.
Phrase gzip_phrase(const Revision *revision, uint32_t place, uint32_t known);
uint32_t brotli_phrases(const Revision *revision, const Coder *coder, uint32_t place, Recent recent,
                        Phrase *out);
