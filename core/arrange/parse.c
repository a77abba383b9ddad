#include "arrange/parse.h"

void parse_reset(Parse *parse, const Grams *grams) {
  parse->phrases.count = grams->end + 1;
  parse->blocks.count = grams->end / SOURCE_BLOCK + 1;
  VEC_RESERVE(grams->heap, &parse->phrases, parse->phrases.count);
  VEC_RESERVE(grams->heap, &parse->blocks, parse->blocks.count);
  memset(parse->blocks.items, 0, parse->blocks.count * sizeof *parse->blocks.items);
  parse->phrases.items[grams->end] = (Phrase){.length = 1};
  parse->borrowers.count = 0;
  parse->end = PARSE_START;
  parse->recent = (Recent){0};
}

void parse_put(Parse *parse, Heap *heap, uint32_t start, Phrase phrase) {
  Phrase *phrases = parse->phrases.items + start;
  phrases[0] = phrase;
  if (phrase.length == 1) return;
  for (uint32_t i = 1; i < phrase.length; i++) phrases[i] = (Phrase){.distance = i};
  uint32_t source = start - phrase.distance, last = (source + phrase.length - 1) / SOURCE_BLOCK;
  for (uint32_t block = source / SOURCE_BLOCK; block <= last; block++) {
    VEC_PUSH(heap, &parse->borrowers, (Borrower){start, parse->blocks.items[block]});
    parse->blocks.items[block] = parse->borrowers.count;
  }
}

void parse_extend(Parse *parse, const Revision *revision, uint32_t to) {
  while (parse->end < to) {
    Phrase phrases[MOST_PHRASES];
    uint32_t count = phrases_find(revision, &parse->coder, parse->end, parse->recent, 0, phrases);
    for (uint32_t i = 0; i < count; i++) {
      parse_put(parse, revision->grams->heap, parse->end, phrases[i]);
      recent_add(&parse->recent, phrases[i]);
      parse->end += phrases[i].length;
      revision->grams->steps += 2 + phrases[i].length / 8;
    }
  }
}

void parse_free(Parse *parse, Heap *heap) {
  VEC_FREE(heap, &parse->phrases);
  VEC_FREE(heap, &parse->blocks);
  VEC_FREE(heap, &parse->borrowers);
}
