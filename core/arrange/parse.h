// The whole text cut into phrases by one coder, with a way back from text to those that copy it.
#pragma once

#include "arrange/phrase.h"

// A literal stands ahead of the text, so that every change has a phrase before it.
enum { PARSE_START = TEXT_PADDING - 1, SOURCE_BLOCK = 32 };

// A match that copies from a block of text, or once did.
typedef struct {
  uint32_t start, next;
} Borrower;

typedef struct {
  Coder coder;
  Vec(Phrase) phrases; // by position
  Ids blocks;          // 1 + the first borrower of each, or 0
  Vec(Borrower) borrowers;
  uint32_t end; // of what is parsed so far
  Recent recent;
} Parse;

// Empties the parse, for the text of this index.
void parse_reset(Parse *parse, const Grams *grams);
// Goes on to `to` or a little further. The revision has no changes.
void parse_extend(Parse *parse, const Revision *revision, uint32_t to);
void parse_put(Parse *parse, Heap *heap, uint32_t start, Phrase phrase);
void parse_free(Parse *parse, Heap *heap);

// The start of the phrase that holds a position.
static inline uint32_t parse_start_of(const Parse *parse, uint32_t position) {
  Phrase phrase = parse->phrases.items[position];
  return phrase.length ? position : position - phrase.distance;
}
