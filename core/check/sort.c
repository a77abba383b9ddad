#include "check/sort.h"

void sort_by_high_half(Env *env, uint64_t *items, uint32_t count) {
  enum { DIGIT_BITS = 10, DIGITS = 1 << DIGIT_BITS };
  uint64_t bits = 0;
  bool sorted = true;
  for (uint32_t i = 0; i < count; i++) {
    bits |= items[i];
    sorted &= !i || items[i - 1] >> 32 <= items[i] >> 32;
  }
  if (sorted) return;
  uint64_t *spare = heap_resize(&env->heap, NULL, count, sizeof *spare), *from = items, *to = spare;
  for (uint32_t shift = 32; shift < 64 && bits >> shift; shift += DIGIT_BITS) {
    uint32_t starts[DIGITS + 1] = {0};
    for (uint32_t i = 0; i < count; i++) starts[(from[i] >> shift) % DIGITS + 1]++;
    for (uint32_t digit = 1; digit < DIGITS; digit++) starts[digit] += starts[digit - 1];
    for (uint32_t i = 0; i < count; i++) to[starts[(from[i] >> shift) % DIGITS]++] = from[i];
    uint64_t *filled = to;
    to = from;
    from = filled;
    env->ticks += count / 4;
  }
  if (from != items) memcpy(items, from, count * sizeof *items);
  heap_free(&env->heap, spare);
}
