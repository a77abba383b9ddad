// zlib at level 9 takes the longest match, unless the next byte starts a longer one.
#include "arrange/phrase.h"

static Match longest_again(const Target *target, uint32_t known) {
  Match best = known < SHORTEST_MATCH ? (Match){0, 0} : match_nearest(target, known);
  for (Match longer = best; longer.length; longer = match_nearest_new(target, best.length + 1)) {
    best = longer;
    if (best.length == target->most) break;
  }
  return best;
}

static Match longest(const Target *target) {
  Match best = match_nearest(target, gram_length(GRAM_LONG));
  uint32_t too_long = best.length ? UINT32_MAX : gram_length(GRAM_LONG);
  if (!best.length) best = match_nearest(target, SHORTEST_MATCH);
  while (best.length && best.length + 1 < too_long) {
    Match longer = match_nearest(target, best.length + 1);
    if (!longer.length) break;
    best = longer;
  }
  return best;
}

Phrase gzip_phrase(const Revision *revision, uint32_t place, uint32_t known) {
  Target target = target_at(revision, GZIP_WINDOW, place);
  Match best = longest_again(&target, known);
  if (best.length) return phrase_of(&target, best);
  best = longest(&target);
  if (!best.length) return LITERAL;
  Target next = target_at(revision, GZIP_WINDOW, place + 1);
  return match_nearest(&next, best.length + 1).length ? LITERAL : phrase_of(&target, best);
}
