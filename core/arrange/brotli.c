// Brotli at quality 11 takes the cheapest way through the text. This search visits only the ends of
// matches and the few literals after each, and stops where all good ways meet.
#include "arrange/phrase.h"

enum { MOST_OPEN = 12 };

// The end of a way.
typedef struct {
  uint32_t place;
  int32_t price;
  Phrase phrase; // its last
  uint32_t from; // the visit where that starts
} Stop;

typedef struct {
  const Revision *revision;
  const Coder *coder;
  // The stops still to visit, the farthest first. Each is cheaper than those before it, since a
  // nearer stop at no lower price leads to nothing better.
  uint32_t open_count;
  Stop open[MOST_OPEN + 1];
  uint32_t visit_count;
  Stop visits[MOST_PHRASES + 1];
  Recent recents[MOST_PHRASES + 1];
} Ways;

static void add_stop(Ways *ways, Phrase phrase, uint8_t first_byte) {
  const Stop *from = &ways->visits[ways->visit_count - 1];
  Stop stop = {from->place + phrase.length,
               from->price + phrase_price(ways->coder, phrase, first_byte), phrase,
               ways->visit_count - 1};
  Stop *open = ways->open;
  uint32_t at = 0;
  for (; at < ways->open_count && open[at].place >= stop.place; at++) {
    if (open[at].price <= stop.price) return;
    if (open[at].place == stop.place) break;
  }
  uint32_t end = at;
  while (end < ways->open_count && open[end].price >= stop.price) end++;
  memmove(open + at + 1, open + end, (ways->open_count - end) * sizeof *open);
  open[at] = stop;
  ways->open_count = MIN(ways->open_count + 1 - (end - at), MOST_OPEN);
}

static void add_repeats(Ways *ways, const Target *target, const Recent *recent) {
  uint16_t start = (uint16_t)load_word(target->text);
  for (uint32_t i = 0; i < RECENT_COUNT && recent->distances[i]; i++) {
    uint32_t spread = i < NEARBY_COUNT ? NEARBY_BYTES : 0, farthest = recent->distances[i] + spread;
    if (farthest > target->place - target->oldest) continue;
    const uint8_t *source = revision_text(target->revision, target->place - farthest);
    for (uint32_t j = 0; j <= 2 * spread && j < farthest; j++) {
      if ((uint16_t)load_word(source + j) != start) continue;
      Repeat repeat = j != spread ? REPEAT_NEARLY : i ? REPEAT_OLDER : REPEAT_LATEST;
      uint32_t length = common_prefix(target->text, source + j, target->most);
      if (length > 1) add_stop(ways, (Phrase){length, repeat, farthest - j}, 0);
    }
  }
}

static void visit(Ways *ways, const Recent *recent) {
  Target target =
      target_at(ways->revision, BROTLI_WINDOW, ways->visits[ways->visit_count - 1].place);
  add_repeats(ways, &target, recent);
  uint32_t reach = ways->open_count ? ways->open[0].place - target.place : 0;
  Match match = {MAX(reach, SHORTEST_MATCH - 1), 0};
  while ((match = match_nearest(&target, match.length + 1)).length) {
    add_stop(ways, phrase_of(&target, match), 0);
  }
  add_stop(ways, LITERAL, *target.text);
  ways->revision->grams->steps += 12;
}

uint32_t brotli_phrases(const Revision *revision, const Coder *coder, uint32_t place, Recent recent,
                        Phrase *out) {
  Ways ways; // too large to zero for each call
  ways.revision = revision;
  ways.coder = coder;
  ways.open_count = 0;
  ways.visit_count = 1;
  ways.visits[0] = (Stop){.place = place};
  ways.recents[0] = recent;
  for (;;) {
    visit(&ways, &ways.recents[ways.visit_count - 1]);
    if (ways.open_count == 1 || ways.visit_count == MOST_PHRASES) break;
    Stop next = ways.visits[ways.visit_count] = ways.open[--ways.open_count];
    ways.recents[ways.visit_count] = ways.recents[next.from];
    recent_add(&ways.recents[ways.visit_count++], next.phrase);
  }
  uint32_t count = 1;
  for (const Stop *stop = ways.open; stop->from; stop = &ways.visits[stop->from]) count++;
  const Stop *stop = ways.open;
  for (uint32_t i = count; i--; stop = &ways.visits[stop->from]) out[i] = stop->phrase;
  return count;
}
