#include "tables/words.h"

#include "tables/generated.h"

Str word_text(Word word) {
  return (Str){table_words + word + 1, (uint8_t)table_words[word]};
}

static bool spells(Str text, Str lower) {
  if (text.length != lower.length) return false;
  for (uint32_t i = 0; i < text.length; i++) {
    if (ascii_lower(text.data[i]) != lower.data[i]) return false;
  }
  return true;
}

// The hash is that of scripts/tables/words.ts.
Word word_find(Str text) {
  uint32_t hash = 0;
  for (uint32_t i = 0; i < text.length; i++) hash = hash * 31 + (uint8_t)ascii_lower(text.data[i]);
  uint32_t bucket = hash * 0x9e3779b1U >> 22;
  for (Word word = table_word_buckets[bucket]; word < table_word_buckets[bucket + 1];) {
    Str known = word_text(word);
    if (spells(text, known)) return word;
    word = (Word)(word + 1 + known.length);
  }
  return 0;
}

uint32_t words_search(const Word *words, uint32_t from, uint32_t to, Word word) {
  while (from < to) {
    uint32_t middle = (from + to) / 2;
    if (words[middle] == word) return middle;
    if (words[middle] < word) {
      from = middle + 1;
    } else {
      to = middle;
    }
  }
  return 0;
}
