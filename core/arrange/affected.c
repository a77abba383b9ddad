#include "arrange/affected.h"

// Past the first few, text with the same gram has a nearer source in those.
enum { ECHOES_PER_GRAM = 2, OFFERS_PER_GRAM = 4, NEAR_BYTES = 600 };

typedef struct {
  Affected *list;
  const Revision *revision;
  const Parse *parse;
  Grams *grams;
  uint32_t gainers;
} Survey;

static inline void add(Survey *survey, uint32_t start, bool gains) {
  VEC_PUSH(survey->grams->heap, survey->list, (uint64_t)start * 2 + gains);
  survey->gainers += gains;
}

// The phrase that runs up to a change may now run on, and literals there may start a match.
static void add_own(Survey *survey, Span replaced) {
  const Phrase *phrases = survey->parse->phrases.items;
  uint32_t start = parse_start_of(survey->parse, replaced.from - 1);
  while (start > PARSE_START && start + INNER_MARGIN > replaced.from &&
         phrases[start - 1].length == 1) {
    start--;
  }
  add(survey, start, false);
}

static void add_losers(Survey *survey, Span replaced) {
  const Parse *parse = survey->parse;
  uint32_t first = replaced.from / SOURCE_BLOCK,
           last = (MAX(replaced.to, replaced.from + 1) - 1) / SOURCE_BLOCK;
  for (uint32_t block = first; block <= last; block++) {
    for (uint32_t id = parse->blocks.items[block]; id; id = parse->borrowers.items[id - 1].next) {
      uint32_t start = parse->borrowers.items[id - 1].start;
      Phrase phrase = parse->phrases.items[start];
      uint32_t source = start - phrase.distance;
      survey->grams->steps++;
      if (phrase.length > 1 && start >= replaced.to && source < replaced.to &&
          source + phrase.length > replaced.from) {
        add(survey, start, false);
      }
    }
  }
}

// Adds the phrase at `start` if the text at a place would give it a longer or a nearer match.
static inline bool offer(Survey *survey, uint32_t start, uint32_t source) {
  Phrase phrase = survey->parse->phrases.items[start];
  uint32_t place = revision_place(survey->revision, start);
  if (source >= place || source < TEXT_PADDING) return false;
  uint32_t length = common_prefix(survey->grams->text + start,
                                  revision_text(survey->revision, source), phrase.length + 3U);
  survey->grams->steps += 2;
  if (length < gram_length(GRAM_SHORT) || length < phrase.length) return false;
  if (length == phrase.length && place - source >= phrase.distance) return false;
  add(survey, start, true);
  return true;
}

// Later text that has the same gram at a seam may now be copied across it.
static void add_echoes(Survey *survey, const Patch *patch, uint32_t seam, GramSize size,
                       uint32_t lead) {
  const Parse *parse = survey->parse;
  uint64_t word = load_word(revision_text(survey->revision, seam - lead));
  uint32_t origin = grams_seek(survey->grams, size, word, patch->origins.to).next[LATER];
  for (uint32_t depth = 0; origin && depth < ECHOES_PER_GRAM; depth++) {
    uint32_t echo = origin + lead;
    if (origin - patch->origins.to > parse->coder.window || echo >= survey->grams->end) return;
    uint32_t start = parse_start_of(parse, echo - 1);
    if (!offer(survey, start, seam - (echo - start)) && parse->phrases.items[echo].length) {
      offer(survey, echo, seam);
    }
    origin = survey->grams->links[size][LATER][origin];
  }
}

static void add_seam_gainers(Survey *survey, const Patch *patch, const Change *change) {
  for (uint32_t i = 0; i < change->seam_count; i++) {
    uint32_t seam = patch->places.from + (uint32_t)change->seams[i];
    add_echoes(survey, patch, seam, GRAM_LONG, 3);
    add_echoes(survey, patch, seam, GRAM_LONG, 7);
    add_echoes(survey, patch, seam, GRAM_LONG, 0);
    add_echoes(survey, patch, seam, GRAM_SHORT, 1);
  }
}

// Matches just after new text may find a nearer source in it.
static void add_near_gainers(Survey *survey, const Patch *patch) {
  const Revision *revision = survey->revision;
  const Phrase *phrases = survey->parse->phrases.items;
  uint32_t end = MIN(patch->origins.to + NEAR_BYTES, survey->grams->end);
  for (uint32_t start = parse_start_of(survey->parse, patch->origins.to); start < end;
       start += phrases[start].length) {
    survey->grams->steps++;
    if (phrases[start].length == 1 || start - phrases[start].distance >= patch->origins.to)
      continue;
    uint32_t entry = inner_first(revision, load_word(survey->grams->text + start));
    for (uint32_t depth = 0; entry && depth < OFFERS_PER_GRAM; depth++) {
      if (offer(survey, start, inner_place(revision, entry))) break;
      entry = inner_next(revision, entry);
    }
  }
}

// Text that goes ahead of its sources becomes theirs.
static void add_overtaken(Survey *survey, Span leaving, Span arriving) {
  const Phrase *phrases = survey->parse->phrases.items;
  for (uint32_t start = parse_start_of(survey->parse, leaving.from); start < leaving.to;
       start += phrases[start].length) {
    uint32_t source = start - phrases[start].distance;
    if (phrases[start].length == 1 || source < arriving.to || source >= leaving.from) continue;
    uint32_t end = MIN(source + phrases[start].length - 3U, leaving.from);
    for (uint32_t at = source; at < end; at += phrases[at].length) {
      at = parse_start_of(survey->parse, at);
      add(survey, at, true);
    }
  }
}

uint32_t affected_find(Affected *affected, const Revision *revision, const Parse *parse) {
  Survey survey = {affected, revision, parse, revision->grams, 0};
  affected->count = 0;
  for (uint32_t i = 0; i < revision->change_count; i++) {
    const Patch *patch = &revision->patches[i];
    add_own(&survey, patch->origins);
    add_losers(&survey, patch->origins);
    add_seam_gainers(&survey, patch, &revision->changes[i]);
    if (patch->places.to - patch->places.from <= patch->origins.to - patch->origins.from) continue;
    add_near_gainers(&survey, patch);
    if (i + 1 < revision->change_count) add_overtaken(&survey, patch[1].origins, patch->origins);
  }
  sort_u64(affected->items, affected->count);
  survey.grams->steps += 2 * (uint64_t)affected->count;
  return survey.gainers;
}
