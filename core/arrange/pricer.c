#include "arrange/pricer.h"

// A change is given up once it is too dear even if the phrases still to come gain so much.
enum { HOPE_PER_GAINER = 4 * BIT };

enum { STRETCH_BYTES = 768 };

enum { MOST_STEPS_PER_CHANGE = 1 << 17 };

void pricer_init(Pricer *pricer, Heap *heap) {
  pricer->grams.heap = heap;
  pricer->revision.grams = &pricer->grams;
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    coder_init(&pricer->parses[kind].coder, kind);
  }
}

void pricer_free(Pricer *pricer) {
  Heap *heap = pricer->grams.heap;
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    parse_free(&pricer->parses[kind], heap);
    VEC_FREE(heap, &pricer->found[kind]);
  }
  VEC_FREE(heap, &pricer->affected);
  grams_free(&pricer->grams);
}

// One coder's pass over the affected phrases.
typedef struct {
  Pricer *pricer;
  const Parse *parse;
  uint32_t origin;  // the old phrases before this are settled
  uint32_t through; // the phrase here must be found again
  int32_t price;
  uint64_t last_step;
  Recent old, new; // in each parse
} Pass;

static Recent recent_before(const Parse *parse, uint32_t start) {
  enum { MOST_STEPS = 32 };
  Recent recent = {0};
  for (uint32_t steps = 0, count = 0;
       steps < MOST_STEPS && start > PARSE_START && count < RECENT_COUNT; steps++) {
    start = parse_start_of(parse, start - 1);
    uint32_t distance = parse->phrases.items[start].distance;
    if (distance && (!count || distance != recent.distances[count - 1]))
      recent.distances[count++] = distance;
  }
  return recent;
}

// Whether the next few old matches repeat a distance that the new parse does not have at hand.
static bool misses_distance(const Pass *pass, uint32_t place) {
  enum { MOST_STEPS = 12 };
  const Revision *revision = &pass->pricer->revision;
  const Phrase *phrases = pass->parse->phrases.items;
  uint32_t at = pass->origin, depth = RECENT_COUNT;
  for (uint32_t steps = 0; steps < MOST_STEPS && depth && at < revision->grams->end; steps++) {
    Phrase phrase = phrases[at];
    for (uint32_t i = 0; phrase.repeat && i < depth; i++) {
      uint32_t distance = pass->old.distances[i];
      if (phrase.distance + NEARBY_BYTES - distance > 2 * NEARBY_BYTES) continue;
      if (place - pass->new.distances[i] != revision_place(revision, pass->origin - distance))
        return true;
      break;
    }
    depth -= phrase.length > 1;
    at += phrase.length;
  }
  return false;
}

// Refunds the old phrases up to a place. Returns whether the old parse can take over there.
static inline bool catch_up(Pass *pass, uint32_t place) {
  const Revision *revision = &pass->pricer->revision;
  const Patch *patch = revision_ahead(revision, place);
  if (patch && place + INNER_MARGIN > patch->places.from) return false;
  const Phrase *phrases = pass->parse->phrases.items;
  uint32_t origin = revision_origin(revision, place);
  for (; pass->origin < origin; pass->origin += phrases[pass->origin].length) {
    recent_add(&pass->old, phrases[pass->origin]);
    pass->price -= phrase_price(&pass->parse->coder, phrases[pass->origin],
                                revision->grams->text[pass->origin]);
  }
  if (pass->origin != origin || origin <= pass->through) return false;
  return pass->parse->coder.kind == CODER_GZIP || !misses_distance(pass, place);
}

static inline uint32_t known_length(const Pass *pass, uint32_t place) {
  const Revision *revision = &pass->pricer->revision;
  const Patch *patch = revision_ahead(revision, place);
  if (patch && place >= patch->places.from) return 0;
  uint32_t length = pass->parse->phrases.items[revision_origin(revision, place)].length;
  return patch && place + length >= patch->places.from ? 0 : length;
}

// Returns false if the parses do not fall into step for a very long way.
static bool parse_again(Pass *pass, uint32_t start) {
  Pricer *pricer = pass->pricer;
  const Revision *revision = &pricer->revision;
  const Coder *coder = &pass->parse->coder;
  uint32_t place = revision_place(revision, start);
  pass->origin = start;
  pass->old = pass->new =
      coder->kind == CODER_GZIP ? (Recent){0} : recent_before(pass->parse, start);
  for (uint32_t i = 0; i < RECENT_COUNT && pass->old.distances[i]; i++) {
    uint32_t source = revision_place(revision, start - pass->old.distances[i]);
    if (source) pass->new.distances[i] = place - source;
  }
  Phrase phrases[MOST_PHRASES];
  uint32_t count = 0, next = 0;
  do {
    if (pricer->grams.steps > pass->last_step) return false;
    if (next == count) {
      count = phrases_find(revision, coder, place, pass->new, known_length(pass, place), phrases);
      next = 0;
    }
    Phrase phrase = phrases[next++];
    pass->price += phrase_price(coder, phrase, *revision_text(revision, place));
    VEC_PUSH(pricer->grams.heap, &pricer->found[coder->kind], (PlacedPhrase){place, phrase});
    recent_add(&pass->new, phrase);
    place += phrase.length;
    pricer->grams.steps += 3;
  } while (next < count || !catch_up(pass, place));
  return true;
}

// Matches across a change keep their sources, but not their distances. Only short ones feel that.
static int32_t price_stretching(Pass *pass, uint32_t to) {
  const Revision *revision = &pass->pricer->revision;
  const Phrase *phrases = pass->parse->phrases.items;
  int32_t price = 0;
  const Patch *patch = revision->patches + (pass->origin >= revision->patches[1].origins.to);
  if (pass->origin < patch->origins.to || !(patch_shift(patch) | patch_shift(revision->patches))) {
    return 0;
  }
  to = MIN(to, patch->origins.to + STRETCH_BYTES);
  for (uint32_t start = pass->origin; start < to; start += phrases[start].length) {
    Phrase phrase = phrases[start];
    revision->grams->steps++;
    if (start - phrase.distance >= patch->origins.to || phrase.repeat) continue;
    uint32_t distance =
        start + patch_shift(patch) - revision_place(revision, start - phrase.distance);
    price += distance_price(&pass->parse->coder, MIN(distance, pass->parse->coder.window)) -
             distance_price(&pass->parse->coder, phrase.distance);
  }
  return price;
}

static int32_t price_for(Pricer *pricer, CoderKind kind, int32_t ceiling) {
  Pass pass = {.pricer = pricer,
               .parse = &pricer->parses[kind],
               .last_step = pricer->grams.steps + MOST_STEPS_PER_CHANGE};
  uint32_t gainers = affected_find(&pricer->affected, &pricer->revision, pass.parse);
  uint32_t last_change = pricer->revision.changes[pricer->revision.change_count - 1].replaced.to;
  pricer->found[kind].count = 0;
  for (uint32_t i = 0; i < pricer->affected.count; i++) {
    uint32_t start = (uint32_t)(pricer->affected.items[i] / 2);
    if (start >= pass.origin) {
      if (pass.origin >= last_change && pass.price - (int32_t)gainers * HOPE_PER_GAINER > ceiling) {
        return TOO_DEAR;
      }
      pass.through = start;
      // Brotli's best way to a phrase may leave the old one a phrase earlier.
      if (kind == CODER_BROTLI && start > MAX(pass.origin, PARSE_START)) {
        start = parse_start_of(pass.parse, start - 1);
      }
      pass.price += price_stretching(&pass, start);
      if (!parse_again(&pass, start)) return TOO_DEAR;
    }
    gainers -= pricer->affected.items[i] % 2;
  }
  return pass.price + price_stretching(&pass, pricer->grams.end);
}

// The coders mostly agree, so brotli is asked only about changes that gzip does not mind.
int32_t pricer_price(Pricer *pricer, const Change *changes, uint32_t count, int32_t ceiling) {
  revision_set(&pricer->revision, changes, count);
  int32_t gzip = price_for(pricer, CODER_GZIP, ceiling);
  if (gzip > ceiling) return TOO_DEAR;
  int32_t brotli = price_for(pricer, CODER_BROTLI, 2 * ceiling - gzip);
  return brotli == TOO_DEAR ? TOO_DEAR : (gzip + brotli) / 2;
}

void pricer_commit(Pricer *pricer) {
  const Change *change = pricer->revision.changes;
  grams_rewrite(&pricer->grams, change->replaced.from, (const uint8_t *)change->text.data,
                change->text.length);
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    for (uint32_t i = 0; i < pricer->found[kind].count; i++) {
      PlacedPhrase found = pricer->found[kind].items[i];
      parse_put(&pricer->parses[kind], pricer->grams.heap, found.place, found.phrase);
    }
    pricer->grams.steps += 4 * (uint64_t)pricer->found[kind].count;
  }
}
