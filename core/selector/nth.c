// https://drafts.csswg.org/css-syntax-3/#anb-microsyntax
#include "selector/tree.h"

// Chromium gives up on numbers past 2^30, and others clamp them.
enum { LARGEST = 1000000000 };

static bool read_digits(Str digits, int32_t *out) {
  int64_t number = 0;
  for (uint32_t i = 0; i < digits.length; i++) {
    if (!ascii_is_digit(digits.data[i])) return false;
    number = number * 10 + digits.data[i] - '0';
    if (number > LARGEST) return false;
  }
  *out = (int32_t)number;
  return digits.length > 0;
}

static bool has_sign(const Token *token) {
  return !ascii_is_digit(token->text.data[0]);
}

static bool read_integer(const Token *token, int32_t *out) {
  if (!read_digits(str_slice(token->text, has_sign(token), token->digits), out)) return false;
  if (token->text.data[0] == '-') *out = -*out;
  return true;
}

// `tail` is what follows the n in its own token, and `rest` the tokens after that.
static bool read_base(Str tail, Tokens rest, int32_t *base) {
  *base = 0;
  int sign = 0;
  if (tail.length) {
    if (tail.data[0] != '-') return false;
    if (tail.length > 1) {
      if (rest.count || !read_digits(str_slice(tail, 1, tail.length), base)) return false;
      *base = -*base;
      return true;
    }
    sign = -1;
  } else if (!rest.count) {
    return true;
  } else if (token_is_delim(rest.items, '+') || token_is_delim(rest.items, '-')) {
    sign = token_is_delim(rest.items, '+') ? 1 : -1;
    rest = tokens_slice(rest, 1, rest.count);
  }
  if (rest.count != 1 || rest.items->kind != TOKEN_NUMBER) return false;
  if (has_sign(rest.items) == (sign != 0) || !read_integer(rest.items, base)) return false;
  if (sign < 0) *base = -*base;
  return true;
}

bool nth_parse(Env *env, Tokens tokens, int32_t *step, int32_t *base) {
  bool plus = tokens.count > 1 && token_is_delim(tokens.items, '+');
  if (plus) tokens = tokens_slice(tokens, 1, tokens.count);
  if (!tokens.count) return false;
  const Token *first = tokens.items;
  if (plus && (first->kind != TOKEN_IDENT || first->flags & TOKEN_SPACED)) return false;
  if (first->kind == TOKEN_NUMBER) {
    *step = 0;
    return tokens.count == 1 && read_integer(first, base);
  }
  if (first->kind != TOKEN_IDENT && first->kind != TOKEN_DIMENSION) return false;
  Str name = token_value(first, &env->scratch);
  if (first->kind == TOKEN_DIMENSION) {
    if (!read_integer(first, step)) return false;
  } else if (str_is(name, "odd") || str_is(name, "even")) {
    *step = 2;
    *base = str_is(name, "odd");
    return tokens.count == 1 && !plus;
  } else if (!plus && str_starts(name, "-")) {
    *step = -1;
    name = str_slice(name, 1, name.length);
  } else {
    *step = 1;
  }
  return str_starts(name, "n") &&
         read_base(str_slice(name, 1, name.length), tokens_slice(tokens, 1, tokens.count), base);
}
