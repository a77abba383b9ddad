// The unicode-range descriptor. It is read from its text, since U+1e3 is no number.
#include "atrules/definitions.h"

enum { LAST_CODE_POINT = 0x10ffff };

static int next(Str text, uint32_t at) {
  return at < text.length ? (uint8_t)text.data[at] : 0;
}

static uint32_t read_hex(Str text, uint32_t *at, uint32_t *value) {
  uint32_t digits = 0;
  for (*value = 0; digits < 6 && css_hex_digit(next(text, *at)) >= 0; digits++) {
    *value = *value * 16 + (uint32_t)css_hex_digit(text.data[(*at)++]);
  }
  return digits;
}

// A range is its first code point above its last.
static bool read_range(Str text, uint32_t *at, uint64_t *range) {
  while (css_is_space(next(text, *at))) ++*at;
  if ((next(text, *at) | 32) != 'u' || next(text, *at + 1) != '+') return false;
  *at += 2;
  uint32_t first, digits = read_hex(text, at, &first), last = first;
  if (digits && next(text, *at) == '-') {
    ++*at;
    digits = read_hex(text, at, &last);
  } else {
    for (; digits < 6 && next(text, *at) == '?'; digits++, ++*at) {
      first *= 16;
      last = last * 16 + 15;
    }
  }
  while (css_is_space(next(text, *at))) ++*at;
  *range = pair_key(first, last);
  return digits && first <= last && last <= LAST_CODE_POINT;
}

static void add_hex(Buffer *out, uint32_t number) {
  if (number >= 16) add_hex(out, number / 16);
  buffer_add_char(out, "0123456789ABCDEF"[number % 16]);
}

static void print_range(Buffer *out, uint32_t first, uint32_t last) {
  uint32_t wild = 0;
  while (((first >> 4 * wild) & 15) == 0 && ((last >> 4 * wild) & 15) == 15) wild++;
  buffer_add_text(out, "U+");
  if (first >> 4 * wild != last >> 4 * wild) {
    add_hex(out, first);
    buffer_add_char(out, '-');
    add_hex(out, last);
    return;
  }
  if (first || !wild) add_hex(out, first >> 4 * wild);
  while (wild--) buffer_add_char(out, '?');
}

// A comment inside a range, as in U+2/**/?, makes it invalid even where it parts no tokens.
static void print_as_written(Tokens tokens, Buffer *out) {
  for (uint32_t from = 0, to = 1; from < tokens.count; to++) {
    if (to < tokens.count &&
        (tokens.items[to].flags & (TOKEN_COMMENTED | TOKEN_SPACED)) != TOKEN_COMMENTED)
      continue;
    if (from) buffer_add_text(out, "/**/");
    tokens_print(out, tokens_slice(tokens, from, to), SPACES_TRIMMED);
    from = to;
  }
}

void print_unicode_range(Env *env, Str value, Buffer *out) {
  uint64_t *ranges = ARENA_NEW(&env->scratch, uint64_t, value.length / 4 + 1);
  uint32_t count = 0;
  for (uint32_t at = 0; at <= value.length; at++) {
    if (!env->options.values || !read_range(value, &at, &ranges[count++]) ||
        (at < value.length && value.data[at] != ',')) {
      print_as_written(tokenize(env, value), out);
      return;
    }
  }
  sort_u64(ranges, count);
  env->ticks += 4 * (uint64_t)count;
  for (uint32_t i = 0; i < count;) {
    uint32_t first = (uint32_t)(ranges[i] >> 32), last = (uint32_t)ranges[i];
    if (i) buffer_add_char(out, ',');
    for (; i < count && ranges[i] >> 32 <= last + 1; i++) last = MAX(last, (uint32_t)ranges[i]);
    print_range(out, first, last);
  }
}
