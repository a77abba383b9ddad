#include "arrange/match.h"

// zlib looks much further, but the gram that is looked for here is rare.
enum { CHAIN_DEPTH = 32 };

static inline uint32_t match_length(const Target *target, uint32_t source) {
  return common_prefix(target->text, revision_text(target->revision, source), target->most);
}

// The latest origin before a place with the gram that stands there.
static inline uint32_t chain_before(const Revision *revision, GramSize size, uint32_t place,
                                    const uint8_t *gram) {
  const Patch *patch = revision_ahead(revision, place);
  if (!patch || place + gram_length(size) <= patch->places.from) {
    return revision->grams->links[size][EARLIER][revision_origin(revision, place)];
  }
  uint32_t origin =
      place < patch->places.from ? revision_origin(revision, place) : patch->origins.from;
  return grams_seek(revision->grams, size, load_word(gram), origin).next[EARLIER];
}

Match match_nearest_new(const Target *target, uint32_t least) {
  const Revision *revision = target->revision;
  uint32_t lead = least - gram_length(GRAM_SHORT);
  uint32_t entry = inner_first(revision, load_word(target->text + lead));
  for (int32_t depth = 0; entry && depth < 2 * CHAIN_DEPTH;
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

// A match is looked for by the last gram that it must have, which is the
// rarest: it holds the byte where a shorter match went wrong.
Match match_nearest(const Target *target, uint32_t least) {
  if (least > target->most) return (Match){0, 0};
  const Revision *revision = target->revision;
  GramSize size = least < gram_length(GRAM_LONG) ? GRAM_SHORT : GRAM_LONG;
  uint32_t lead = least - gram_length(size);
  Match best = revision->change_count ? match_nearest_new(target, least) : (Match){0, 0};
  uint32_t oldest = MAX(target->oldest, best.source + 1) + lead;
  const uint32_t *earlier = revision->grams->links[size][EARLIER];
  uint32_t origin = chain_before(revision, size, target->place + lead, target->text + lead);
  int32_t depth = 0;
  for (; origin && depth < CHAIN_DEPTH; depth++, origin = earlier[origin]) {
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
