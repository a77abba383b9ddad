// What a change to the text would add to its compressed size. Only the phrases that the change
// affects are found again, each until the new parse falls into step with the old.
#pragma once

#include "arrange/affected.h"

// The price of a change that is not worth finishing.
enum { TOO_DEAR = 1 << 24 };

typedef struct {
  uint32_t place;
  Phrase phrase;
} PlacedPhrase;

// It must not move after pricer_init.
typedef struct {
  Grams grams;
  Revision revision;
  Parse parses[CODER_COUNT];
  Affected affected;
  Vec(PlacedPhrase) found[CODER_COUNT]; // for the latest change
} Pricer;

void pricer_init(Pricer *pricer, Heap *heap);
void pricer_free(Pricer *pricer);

// The mean over the coders of the price of changes as revision_set takes them. Gives up with
// TOO_DEAR once it is unlikely to come in under `ceiling`.
int32_t pricer_price(Pricer *pricer, const Change *changes, uint32_t count, int32_t ceiling);
// Makes the change that was just priced in full. It is a single one, and keeps the length.
void pricer_commit(Pricer *pricer);
