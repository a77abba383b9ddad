#include "arrange/phrase.h"

enum { SHORTEST_MATCH = 4, GZIP_WINDOW = 32506, BROTLI_WINDOW = (2 << 20) - 1 };

static const int32_t DEPTH = 32;
static const int32_t MATCH_PRICE = 112;
static const int32_t REPEAT_PRICE = 80;
static const int32_t LENGTH_SLOPE = 16;
static const int32_t DISTANCE_SLOPE = 15;
static const int32_t LITERAL_PRICE = 96;
static const int32_t BYTE_WORTH = 24;
static const int32_t NEARLY_PRICE = 56;
static const int32_t LOOK = 1;
static const int32_t KNOWN = 1;
static const int32_t LAZY = 3;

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
  coder->byte_worth = BYTE_WORTH;
  memset(coder->literals, LITERAL_PRICE, sizeof coder->literals);
  for (uint32_t i = 1; i < COUNT_OF(coder->lengths); i++) {
    coder->lengths[i] = (int16_t)(MATCH_PRICE + (int32_t)rough_log2(i) * LENGTH_SLOPE / BIT);
  }
  for (uint32_t i = 0; i < COUNT_OF(coder->distances); i++) {
    coder->distances[i] = (int16_t)((int32_t)i * DISTANCE_SLOPE / BIT);
  }
}

// Text to find a match for.
typedef struct {
  const Revision *revision;
  const uint8_t *text;
  uint32_t place, most;
  uint32_t oldest; // the first place within the window
} Target;

typedef struct {
  uint32_t length, source;
} Match;

static inline Target target_at(const Revision *revision, const Coder *coder, uint32_t place) {
  return (Target){revision, revision_text(revision, place), place,
                  MIN(revision->end - place, LONGEST_MATCH),
                  MAX(place, coder->window + TEXT_PADDING) - coder->window};
}

static inline uint32_t match_length(const Target *target, uint32_t source) {
  return common_prefix(target->text, revision_text(target->revision, source), target->most);
}

// The latest origin before a place with the gram that stands there.
static inline uint32_t chain_before(const Revision *revision, GramSize size, uint32_t place,
                                    const uint8_t *gram) {
  const Patch *patch = revision_ahead(revision, place);
  if (!patch || place + gram_length(size) <= patch->places.from) {
    return revision->grams->links[size][revision_origin(revision, place)].next[EARLIER];
  }
  uint32_t origin =
      place < patch->places.from ? revision_origin(revision, place) : patch->origins.from;
  return grams_seek(revision->grams, size, load_word(gram), origin).next[EARLIER];
}

static inline Match nearest_in_new_text(const Target *target, uint32_t least) {
  const Revision *revision = target->revision;
  uint32_t lead = least - gram_length(GRAM_SHORT);
  uint32_t entry = inner_first(revision, load_word(target->text + lead));
  for (int32_t depth = 0; entry && depth < 2 * DEPTH;
       depth++, entry = inner_next(revision, entry)) {
    uint32_t source = inner_place(revision, entry) - lead;
    revision->grams->steps++;
    if (source >= target->place) continue;
    if (source < target->oldest) break;
    uint32_t length = match_length(target, source);
    if (length >= least) return (Match){length, source};
  }
  return (Match){0, 0};
}

// The nearest match of at least so many bytes. It is looked for by their last gram, which is the
// rarest: it holds the byte where a shorter match went wrong.
static Match nearest_match(const Target *target, uint32_t least) {
  if (least > target->most) return (Match){0, 0};
  const Revision *revision = target->revision;
  GramSize size = least < gram_length(GRAM_LONG) ? GRAM_SHORT : GRAM_LONG;
  uint32_t lead = least - gram_length(size);
  Match best = revision->change_count ? nearest_in_new_text(target, least) : (Match){0, 0};
  uint32_t oldest = MAX(target->oldest, best.source + 1) + lead;
  const Link *links = revision->grams->links[size];
  uint32_t origin = chain_before(revision, size, target->place + lead, target->text + lead);
  int32_t depth = 0;
  for (; origin && depth < DEPTH; depth++, origin = links[origin].next[EARLIER]) {
    uint32_t place = revision_place(revision, origin);
    if (!place) continue;
    if (place < oldest) break;
    uint32_t length = match_length(target, place - lead);
    if (length < least) continue;
    best = (Match){length, place - lead};
    break;
  }
  revision->grams->steps += 4 + 2 * (uint32_t)depth;
  return best;
}

static const Phrase LITERAL = {.length = 1};

static inline Phrase phrase_of(const Target *target, Match match) {
  return (Phrase){.length = match.length, .distance = target->place - match.source};
}

static Match find_again(const Target *target, uint32_t known) {
  Match best = known < SHORTEST_MATCH || !KNOWN ? (Match){0, 0} : nearest_match(target, known);
  for (Match longer = best; longer.length; longer = nearest_in_new_text(target, best.length + 1)) {
    best = longer;
    if (best.length == target->most) break;
  }
  return best;
}

// zlib takes the longest match, unless the next byte starts a longer one.
static Phrase find_for_gzip(const Revision *revision, const Coder *coder, uint32_t place,
                            uint32_t known) {
  Target target = target_at(revision, coder, place);
  Match best = find_again(&target, known);
  if (best.length) return phrase_of(&target, best);
  best = nearest_match(&target, gram_length(GRAM_LONG));
  uint32_t too_long = best.length ? UINT32_MAX : gram_length(GRAM_LONG);
  if (!best.length) best = nearest_match(&target, SHORTEST_MATCH);
  if (!best.length) return LITERAL;
  while (best.length + 1 < too_long) {
    Match longer = nearest_match(&target, best.length + 1);
    if (!longer.length) break;
    best = longer;
  }
  Target next = target_at(revision, coder, place + 1);
  return LAZY & 1 && nearest_match(&next, best.length + 1).length ? LITERAL
                                                                  : phrase_of(&target, best);
}

static inline int32_t worth_of(const Coder *coder, Phrase phrase) {
  return (int32_t)phrase.length * coder->byte_worth - phrase_price(coder, phrase, 0);
}

static inline void keep_better(const Coder *coder, Phrase *best, Phrase other) {
  if (best->length == 1 || worth_of(coder, other) > worth_of(coder, *best)) *best = other;
}

static inline Phrase best_repeat(const Target *target, const Coder *coder, const Recent *recent) {
  Phrase best = LITERAL;
  uint16_t start = (uint16_t)load_word(target->text);
  for (uint32_t i = 0; i < RECENT_COUNT && recent->distances[i]; i++) {
    uint32_t spread = i < NEARBY_COUNT ? NEARBY_BYTES : 0, farthest = recent->distances[i] + spread;
    if (farthest > target->place - target->oldest) continue;
    const uint8_t *source = revision_text(target->revision, target->place - farthest);
    for (uint32_t j = 0; j <= 2 * spread && j < farthest; j++) {
      if ((uint16_t)load_word(source + j) != start) continue;
      Repeat repeat = j != spread ? REPEAT_NEARLY : i ? REPEAT_OLDER : REPEAT_LATEST;
      uint32_t length = common_prefix(target->text, source + j, target->most);
      if (length > 1) keep_better(coder, &best, (Phrase){length, repeat, farthest - j});
    }
  }
  target->revision->grams->steps += 8;
  return best;
}

// Brotli weighs a match's length against its price, and may repeat a distance.
static Phrase find_for_brotli(const Revision *revision, const Coder *coder, uint32_t place,
                              Recent recent) {
  Target target = target_at(revision, coder, place);
  Phrase best = best_repeat(&target, coder, &recent);
  Match match = {MAX(best.length, SHORTEST_MATCH - 1), 0};
  while ((match = nearest_match(&target, match.length + 1)).length) {
    keep_better(coder, &best, phrase_of(&target, match));
  }
  if (best.length == 1) return best;
  Target next = target_at(revision, coder, place + 1);
  int32_t to_beat = worth_of(coder, best) + coder->literals[*target.text] - coder->byte_worth;
  match = nearest_match(&next, MAX(best.length + 2U - LOOK / 2, SHORTEST_MATCH));
  if (match.length && worth_of(coder, phrase_of(&next, match)) > to_beat) return LITERAL;
  if (LOOK & 1) {
    Phrase later = best_repeat(&next, coder, &recent);
    if (later.length > 1 && worth_of(coder, later) > to_beat) return LITERAL;
  }
  int32_t spelled = 0;
  for (uint32_t i = 0; i < MIN(best.length, 8); i++) spelled += coder->literals[target.text[i]];
  return spelled > phrase_price(coder, best, 0) || best.length > 8 ? best : LITERAL;
}

Phrase phrase_find(const Revision *revision, const Coder *coder, uint32_t place, Recent recent,
                   uint32_t known) {
  if (place < TEXT_PADDING) return LITERAL;
  return coder->kind == CODER_GZIP ? find_for_gzip(revision, coder, place, known)
                                   : find_for_brotli(revision, coder, place, recent);
}
