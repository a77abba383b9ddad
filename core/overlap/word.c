// A value for one attribute under all of its operators together. Each operator asks whether the
// value, with marks at its ends, holds a pattern, so their product is searched as one automaton.
#include "overlap/model.h"

enum { EDGE = -1, MAX_PATTERN = 60, MAX_PATTERNS = 32, MAX_LETTERS = 257, MAX_BYTES = 2048 };

static bool holds_at(Str word, uint32_t at, const Pattern *pattern) {
  uint32_t end = at + pattern->value.length;
  bool first = !at, last = end == word.length, placed = true;
  switch (pattern->symbol) {
  case '=': placed = first && last; break;
  case '^': placed = first; break;
  case '$': placed = last; break;
  case '|': placed = first && (last || word.data[end] == '-'); break;
  case '~':
    placed = (first || css_is_space(word.data[at - 1])) && (last || css_is_space(word.data[end]));
    break;
  default: break;
  }
  return placed && text_equal(str_slice(word, at, end), pattern->value, pattern->fold);
}

static bool holds(Env *env, Str word, const Pattern *pattern) {
  env->ticks += 1 + word.length / 8;
  for (uint32_t at = 0; at + pattern->value.length <= word.length; at++) {
    if (holds_at(word, at, pattern)) return true;
  }
  return false;
}

static bool meets_all(Env *env, Str word, const Pattern *patterns, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (holds(env, word, &patterns[i]) == patterns[i].negated) return false;
  }
  return true;
}

// The plainest value that might do: the wanted texts with spaces between them. Padding keeps a
// text from making a word of its own, as in [class*=top]:not(.top).
static Str guess(Env *env, const Pattern *patterns, uint32_t count, bool padded) {
  uint32_t length = 0;
  for (uint32_t i = 0; i < count; i++) length += patterns[i].value.length + 3;
  char *text = arena_take(&env->scratch, length + 1, 1);
  length = 0;
  for (const char *symbol = "=|^*~$"; *symbol; symbol++) {
    // The tests come last first.
    for (uint32_t i = count; i--;) {
      const Pattern *pattern = &patterns[i];
      if (pattern->negated || pattern->symbol != *symbol) continue;
      if (*symbol == '=') return pattern->value;
      if (holds(env, (Str){text, length}, pattern)) continue;
      if (length) text[length++] = ' ';
      if (padded && strchr("*$", *symbol)) text[length++] = '_';
      memcpy(text + length, pattern->value.data, pattern->value.length);
      length += pattern->value.length;
      if (*symbol == '|' && count > 1) text[length++] = '-';
      if (padded && strchr("*^|", *symbol)) text[length++] = '_';
    }
  }
  return (Str){text, length};
}

// Whether no value that meets `wanted` meets `other`, by a look at the two alone.
static bool rules_out(Env *env, const Pattern *wanted, const Pattern *other) {
  if (wanted->negated || !wanted->symbol) return false;
  Pattern loose = *other;
  loose.fold = other->fold || wanted->fold;
  if (!other->negated) return wanted->symbol == '=' && !holds(env, wanted->value, &loose);
  if (wanted->fold && !other->fold) return false;
  for (uint32_t at = 1; other->symbol == '~' && at + other->value.length < wanted->value.length;
       at++) {
    if (holds_at(wanted->value, at, other)) return true;
  }
  bool carries = wanted->symbol == '=' || other->symbol == '*' || other->symbol == wanted->symbol;
  return carries && holds(env, wanted->value, other);
}

static bool has_start(const Pattern *pattern) {
  return pattern->symbol != '*' && pattern->symbol != '$';
}

static bool has_end(const Pattern *pattern) {
  return pattern->symbol != '*' && pattern->symbol != '^';
}

// Bit i says whether the letter may stand at place i of the pattern.
static uint64_t places_of(const Pattern *pattern, int letter) {
  bool boundary = letter == EDGE || (pattern->symbol == '~' && css_is_space(letter));
  uint32_t at = has_start(pattern);
  uint64_t places = at && boundary;
  for (uint32_t i = 0; i < pattern->value.length; i++, at++) {
    char c = (char)letter;
    if (letter == EDGE) continue;
    places |= (uint64_t)text_equal((Str){&c, 1}, str_slice(pattern->value, i, i + 1), pattern->fold)
              << at;
  }
  boundary = boundary || (pattern->symbol == '|' && letter == '-');
  return places | (uint64_t)(has_end(pattern) && boundary) << at;
}

typedef struct Prefix {
  const struct Prefix *before;
  struct Prefix *next; // in the queue
  uint32_t length;
  char letter;
  uint64_t *runs; // for each pattern, the places that a match has reached, or FOUND
} Prefix;

#define FOUND UINT64_MAX

typedef struct {
  Env *env;
  const Pattern *patterns;
  uint32_t count, letter_count;
  int letters[MAX_LETTERS]; // EDGE first
  uint64_t *places;         // by letter, then pattern
} Speller;

static void add_letter(Speller *speller, int letter) {
  for (uint32_t i = 0; i < speller->letter_count; i++) {
    if (speller->letters[i] == letter) return;
  }
  speller->letters[speller->letter_count++] = letter;
}

// Any letter that no pattern tells from another stands for all such.
static void choose_letters(Speller *speller) {
  add_letter(speller, EDGE);
  for (uint32_t flip = 0; flip <= 32; flip += 32) {
    for (uint32_t i = 0; i < speller->count; i++) {
      Str value = speller->patterns[i].value;
      for (uint32_t at = 0; at < value.length; at++) {
        uint8_t c = (uint8_t)value.data[at];
        add_letter(speller, (uint8_t)((c | 32) - 'a') < 26 ? (int)(c ^ flip) : c);
      }
    }
  }
  for (const char *c = "- \t\n\f\r"; *c; c++) add_letter(speller, *c);
  uint32_t known = speller->letter_count;
  for (int c = '_'; c < 256 && speller->letter_count == known; c++) add_letter(speller, c);
  speller->places =
      ARENA_NEW(&speller->env->scratch, uint64_t, speller->letter_count * speller->count);
  for (uint32_t i = 0; i < speller->letter_count * speller->count; i++) {
    const Pattern *pattern = &speller->patterns[i % speller->count];
    speller->places[i] = places_of(pattern, speller->letters[i / speller->count]);
    speller->env->ticks += 1 + pattern->value.length / 4;
  }
}

// Reads one more letter. False if no value can go on from there.
static bool advance(const Speller *speller, const uint64_t *from, uint32_t letter, uint64_t *to) {
  for (uint32_t i = 0; i < speller->count; i++) {
    const Pattern *pattern = &speller->patterns[i];
    to[i] = from[i];
    if (from[i] == FOUND) continue;
    to[i] = (from[i] << 1 | 1) & speller->places[letter * speller->count + i];
    if (to[i] >> (pattern->value.length + has_start(pattern) + has_end(pattern) - 1)) to[i] = FOUND;
    bool hopeless = !to[i] && has_start(pattern) && pattern->symbol != '~';
    if (pattern->negated ? to[i] == FOUND : hopeless) return false;
  }
  return true;
}

static bool may_end(const Speller *speller, const uint64_t *runs) {
  uint64_t ended[MAX_PATTERNS];
  if (!advance(speller, runs, 0, ended)) return false;
  for (uint32_t i = 0; i < speller->count; i++) {
    if (!speller->patterns[i].negated && ended[i] != FOUND) return false;
  }
  return true;
}

static Str spell(Arena *arena, const Prefix *prefix) {
  char *text = arena_take(arena, prefix->length + 1, 1);
  for (const Prefix *at = prefix; at->length; at = at->before) text[at->length - 1] = at->letter;
  return (Str){text, prefix->length};
}

// Breadth first, so the value is a shortest one.
static Solution explore(Speller *speller, Map *seen, uint32_t effort, Str *word) {
  Env *env = speller->env;
  uint64_t runs[MAX_PATTERNS] = {0};
  if (!advance(speller, runs, 0, runs)) return UNSOLVABLE;
  Prefix start = {.runs = ARENA_COPY(&env->scratch, runs, speller->count)}, *last = &start;
  for (const Prefix *prefix = &start; prefix; prefix = prefix->next) {
    if (may_end(speller, prefix->runs)) {
      *word = spell(&env->scratch, prefix);
      return SOLVED;
    }
    if (seen->count > effort) return TOO_HARD;
    env->ticks += speller->letter_count * (1 + speller->count / 4);
    for (uint32_t letter = 1; letter < speller->letter_count; letter++) {
      if (!advance(speller, prefix->runs, letter, runs)) continue;
      uint64_t key = 0;
      for (uint32_t i = 0; i < speller->count; i++) key = hash_mix(key) + runs[i];
      if (map_get(seen, key)) continue;
      map_set(&env->heap, seen, key, 1);
      last = last->next = ARENA_NEW(&env->scratch, Prefix, 1);
      *last = (Prefix){prefix, NULL, prefix->length + 1, (char)speller->letters[letter],
                       ARENA_COPY(&env->scratch, runs, speller->count)};
    }
  }
  return UNSOLVABLE;
}

Solution word_solve(Env *env, const Pattern *patterns, uint32_t count, uint32_t effort, Str *word) {
  uint32_t bytes = 0;
  for (uint32_t i = 0; i < count; i++) bytes += patterns[i].value.length + 8;
  if (bytes > MAX_BYTES) return TOO_HARD;
  for (uint32_t padded = 0; padded < 2; padded++) {
    *word = guess(env, patterns, count, padded);
    if (meets_all(env, *word, patterns, count)) return SOLVED;
  }
  bool fits = count <= MAX_PATTERNS;
  for (uint32_t i = 0; i < count; i++) {
    fits = fits && patterns[i].value.length <= MAX_PATTERN;
    for (uint32_t j = 0; j < count; j++) {
      if (i != j && rules_out(env, &patterns[i], &patterns[j])) return UNSOLVABLE;
    }
  }
  if (!fits) return TOO_HARD;
  Speller speller = {.env = env, .patterns = patterns, .count = count};
  choose_letters(&speller);
  Map seen = {0};
  Solution solution = explore(&speller, &seen, effort, word);
  map_free(&env->heap, &seen);
  return solution;
}
