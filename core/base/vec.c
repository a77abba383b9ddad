#include "base/vec.h"

void *vec_grow(Heap *heap, void *items, uint32_t *capacity, size_t wanted, size_t size) {
  size_t grown = MAX(wanted, (size_t)*capacity + *capacity / 2 + 4);
  items = heap_resize(heap, items, grown, size);
  *capacity = (uint32_t)grown;
  return items;
}

// Shell sort with Ciura's gaps, extended by a factor of 2.25: no recursion and no memory.
void sort_u64(uint64_t *items, uint32_t count) {
  static const uint32_t gaps[] = {1035711, 460316, 204585, 90927, 40412, 17961, 7983, 3548, 1577,
                                  701,     301,    132,    57,    23,    10,    4,    1};
  for (uint32_t g = count < 24 ? COUNT_OF(gaps) - 2 : 0; g < COUNT_OF(gaps); g++) {
    uint32_t gap = gaps[g];
    for (uint32_t i = gap; i < count; i++) {
      uint64_t item = items[i];
      uint32_t j = i;
      for (; j >= gap && items[j - gap] > item; j -= gap) items[j] = items[j - gap];
      items[j] = item;
    }
  }
}
