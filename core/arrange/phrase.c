#include "arrange/phrase.h"

// A match costs two codes, and about a bit more for each doubling of its length or its distance.
// These are typical of CSS. Literals and repeats have their prices only until a text is measured.
enum {
  LENGTH_CODE_PRICE = 36,
  DISTANCE_CODE_PRICE = 56,
  DISTANCE_DOUBLING_PRICE = 17,
  LITERAL_PRICE = 6 * BIT,
  LATEST_REPEAT_PRICE = 3 * BIT,
  OTHER_REPEAT_PRICE = 6 * BIT,
};

// A cubic stands in for the curve between powers of two.
uint32_t precise_log2(uint32_t value) {
  uint32_t whole = 31 - (uint32_t)__builtin_clz(value);
  uint64_t part = (uint64_t)value << 16 >> whole & 0xffff;
  uint64_t bow = part * (0x10000 - part) >> 16;
  return (whole << 16) + (uint32_t)(part + (bow * (27713 - (part * 10262 >> 16)) >> 16));
}

void coder_init(Coder *coder, CoderKind kind) {
  coder->kind = kind;
  coder->window = kind == CODER_GZIP ? GZIP_WINDOW : BROTLI_WINDOW;
  coder->repeats[REPEAT_LATEST] = LATEST_REPEAT_PRICE;
  coder->repeats[REPEAT_OLDER] = coder->repeats[REPEAT_NEARLY] = OTHER_REPEAT_PRICE;
  memset(coder->literals, LITERAL_PRICE, sizeof coder->literals);
  for (uint32_t i = 1; i < COUNT_OF(coder->lengths); i++) {
    coder->lengths[i] = (int16_t)(LENGTH_CODE_PRICE + rough_log2(i));
  }
  for (uint32_t i = 0; i < COUNT_OF(coder->distances); i++) {
    coder->distances[i] = (int16_t)(DISTANCE_CODE_PRICE + i * DISTANCE_DOUBLING_PRICE / BIT);
  }
}

uint32_t phrases_find(const Revision *revision, const Coder *coder, uint32_t place, Recent recent,
                      uint32_t known, Phrase *out) {
  *out = LITERAL;
  if (place < TEXT_PADDING) return 1;
  if (coder->kind == CODER_BROTLI) return brotli_phrases(revision, coder, place, recent, out);
  *out = gzip_phrase(revision, place, known);
  return 1;
}
