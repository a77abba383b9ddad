#include "arrange/phrase.h"

static const int32_t MATCH_PRICE = 92;
static const int32_t REPEAT_PRICE = 80;
static const int32_t LENGTH_SLOPE = 16;
static const int32_t DISTANCE_SLOPE = 17;
static const int32_t LITERAL_PRICE = 96;
static const int32_t NEARLY_PRICE = 56;

uint32_t precise_log2(uint32_t value) {
  uint32_t whole = 31 - (uint32_t)__builtin_clz(value);
  uint64_t part = (uint64_t)value << 16 >> whole & 0xffff;
  uint64_t bow = part * (0x10000 - part) >> 16;
  return (whole << 16) + (uint32_t)(part + (bow * (27713 - (part * 10262 >> 16)) >> 16));
}

void coder_init(Coder *coder, CoderKind kind) {
  coder->kind = kind;
  coder->window = kind == CODER_GZIP ? GZIP_WINDOW : BROTLI_WINDOW;
  coder->repeats[REPEAT_LATEST] = (int16_t)(REPEAT_PRICE - MATCH_PRICE);
  coder->repeats[REPEAT_OLDER] = coder->repeats[REPEAT_NEARLY] =
      (int16_t)(REPEAT_PRICE + NEARLY_PRICE - MATCH_PRICE);
  memset(coder->literals, LITERAL_PRICE, sizeof coder->literals);
  for (uint32_t i = 1; i < COUNT_OF(coder->lengths); i++) {
    coder->lengths[i] = (int16_t)(MATCH_PRICE + (int32_t)rough_log2(i) * LENGTH_SLOPE / BIT);
  }
  for (uint32_t i = 0; i < COUNT_OF(coder->distances); i++) {
    coder->distances[i] = (int16_t)((int32_t)i * DISTANCE_SLOPE / BIT);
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
