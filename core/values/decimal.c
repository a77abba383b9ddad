#include "values/decimal.h"

static const int64_t MANTISSA_LIMIT = 1000000000000000000;

// Keeps every number well inside a float, where browsers neither clamp nor flush to zero.
enum { EXPONENT_MIN = -30, EXPONENT_MAX = 12 };

static int64_t magnitude(int64_t number) {
  return number < 0 ? -number : number;
}

Decimal decimal_new(int64_t mantissa, int32_t exponent) {
  if (!mantissa) return (Decimal){0, 0};
  for (; mantissa % 10 == 0; exponent++) mantissa /= 10;
  return (Decimal){mantissa, exponent};
}

static bool finish(int64_t mantissa, int32_t exponent, Decimal *out) {
  *out = decimal_new(mantissa, exponent);
  return magnitude(out->mantissa) < MANTISSA_LIMIT && out->exponent >= EXPONENT_MIN &&
         out->exponent <= EXPONENT_MAX;
}

static bool scale(int64_t *mantissa, int64_t factor) {
  if (factor && magnitude(*mantissa) > MANTISSA_LIMIT / magnitude(factor)) return false;
  *mantissa *= factor;
  return true;
}

bool decimal_read(const Token *token, Decimal *out) {
  if (!token->digits || token->digits > DECIMAL_TEXT_SIZE) return false;
  const char *at = token->text.data, *end = at + token->digits;
  int64_t mantissa = 0;
  int32_t exponent = 0, written = 0;
  for (bool fraction = false; at < end && (*at | 32) != 'e'; at++) {
    fraction |= *at == '.';
    if (!ascii_is_digit(*at)) continue;
    if (mantissa >= MANTISSA_LIMIT / 10) return false;
    mantissa = mantissa * 10 + (*at - '0');
    exponent -= fraction;
  }
  bool negative_exponent = at < end && at[1] == '-';
  for (; at < end; at++) {
    if (written > 1000) return false;
    if (ascii_is_digit(*at)) written = written * 10 + (*at - '0');
  }
  exponent += negative_exponent ? -written : written;
  return finish(token->text.data[0] == '-' ? -mantissa : mantissa, exponent, out);
}

bool decimal_add(Decimal a, Decimal b, Decimal *out) {
  Decimal coarse = a.exponent > b.exponent ? a : b, fine = a.exponent > b.exponent ? b : a;
  for (; coarse.exponent > fine.exponent; coarse.exponent--) {
    if (!scale(&coarse.mantissa, 10)) return false;
  }
  return finish(coarse.mantissa + fine.mantissa, fine.exponent, out);
}

bool decimal_multiply(Decimal a, Decimal b, Decimal *out) {
  return scale(&a.mantissa, b.mantissa) && finish(a.mantissa, a.exponent + b.exponent, out);
}

bool decimal_divide(Decimal a, Decimal b, Decimal *out) {
  if (!b.mantissa) return false;
  for (; a.mantissa % b.mantissa; a.exponent--) {
    if (!scale(&a.mantissa, 10)) return false;
  }
  return finish(a.mantissa / b.mantissa, a.exponent - b.exponent, out);
}

static uint32_t write_integer(int64_t number, char *text) {
  uint32_t length = 1 + (number < 0);
  for (int64_t rest = magnitude(number); rest >= 10; rest /= 10) length++;
  text[0] = '-';
  int64_t rest = magnitude(number);
  for (uint32_t i = length; i > (number < 0); rest /= 10) text[--i] = (char)('0' + rest % 10);
  return length;
}

uint32_t decimal_write(Decimal number, bool scientific, char text[DECIMAL_TEXT_SIZE]) {
  uint32_t length = write_integer(number.mantissa, text);
  uint32_t digits = length - (number.mantissa < 0), places = (uint32_t)magnitude(number.exponent);
  uint32_t zeros = places > digits ? places - digits : 0;
  uint32_t plain_cost = number.exponent >= 0 ? places : zeros + 1;
  uint32_t scientific_cost = 2U + (number.exponent < 0) + (places >= 10);
  if (scientific && scientific_cost < plain_cost) {
    text[length] = 'e';
    return length + 1 + write_integer(number.exponent, text + length + 1);
  }
  if (number.exponent >= 0) {
    memset(text + length, '0', places);
  } else {
    char *point = text + length - (places - zeros);
    memmove(point + 1 + zeros, point, places - zeros);
    memset(point + 1, '0', zeros);
    *point = '.';
  }
  return length + plain_cost;
}
