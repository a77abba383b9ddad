// Exact decimal numbers. Whatever would need rounding fails instead.
#pragma once

#include "syntax/lexer.h"

// mantissa * 10^exponent. The mantissa ends in no zero, so equal numbers have equal fields.
typedef struct {
  int64_t mantissa;
  int32_t exponent;
} Decimal;

enum { DECIMAL_TEXT_SIZE = 64 };

Decimal decimal_new(int64_t mantissa, int32_t exponent);
// Fails unless the token is numeric, with at most 18 significant digits and a sane exponent.
bool decimal_read(const Token *token, Decimal *out);

bool decimal_add(Decimal a, Decimal b, Decimal *out);
bool decimal_multiply(Decimal a, Decimal b, Decimal *out);
bool decimal_divide(Decimal a, Decimal b, Decimal *out);

static inline bool decimal_equal(Decimal a, Decimal b) {
  return a.mantissa == b.mantissa && a.exponent == b.exponent;
}

static inline Decimal decimal_negate(Decimal number) {
  return (Decimal){-number.mantissa, number.exponent};
}

// Writes the shortest spelling, such as 1e3 if `scientific` allows it, and returns its length.
uint32_t decimal_write(Decimal number, bool scientific, char text[DECIMAL_TEXT_SIZE]);
