// The names that the tables know: properties, keywords, functions, units and features.
#pragma once

#include "base/str.h"

// 0 is a word that no table holds.
typedef uint16_t Word;

// Ignores ASCII case.
Word word_find(Str text);
Str word_text(Word word);

// The index of `word` among ascending words from `from` up to `to`, or 0.
uint32_t words_search(const Word *words, uint32_t from, uint32_t to, Word word);
