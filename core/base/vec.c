#include "base/vec.h"

void *vec_grow(Heap *heap, void *items, uint32_t *capacity, size_t wanted, size_t size) {
  size_t grown = MAX(wanted, (size_t)*capacity + *capacity / 2 + 4);
  items = heap_resize(heap, items, grown, size);
  *capacity = (uint32_t)grown;
  return items;
}

// Shell sort with Ciura's gaps, extended by a factor of 2.25: no recursion and no memory.
static const uint32_t gaps[] = {1035711, 460316, 204585, 90927, 40412, 17961, 7983, 3548, 1577,
                                701,     301,    132,    57,    23,    10,    4,    1};

static uint32_t first_gap(uint32_t count) {
  return count < 24 ? COUNT_OF(gaps) - 1 - (count > 8) : 0;
}

void sort_u64(uint64_t *items, uint32_t count) {
  for (uint32_t g = first_gap(count); g < COUNT_OF(gaps); g++) {
    for (uint32_t gap = gaps[g], i = gap; i < count; i++) {
      uint64_t item = items[i];
      uint32_t j = i;
      for (; j >= gap && items[j - gap] > item; j -= gap) items[j] = items[j - gap];
      items[j] = item;
    }
  }
}

static bool is_after(const Keyed *a, const Keyed *b) {
  if (a->key != b->key) return a->key > b->key;
  return a->tie != b->tie ? a->tie > b->tie : a->value > b->value;
}

void sort_keyed(Keyed *items, uint32_t count) {
  for (uint32_t g = first_gap(count); g < COUNT_OF(gaps); g++) {
    for (uint32_t gap = gaps[g], i = gap; i < count; i++) {
      Keyed item = items[i];
      uint32_t j = i;
      for (; j >= gap && is_after(&items[j - gap], &item); j -= gap) items[j] = items[j - gap];
      items[j] = item;
    }
  }
}
