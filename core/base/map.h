// A hash map from 64-bit keys to 32-bit values, where 0 stands for "absent". A zeroed Map is empty.
#pragma once

#include "base/heap.h"

typedef struct {
  uint32_t high, low, value;
} MapEntry;

typedef struct {
  MapEntry *entries;
  uint32_t count, capacity;
} Map;

static inline uint64_t pair_key(uint32_t high, uint32_t low) {
  return (uint64_t)high << 32 | low;
}

// Scatters the bits of a key. Also serves as a seeded random sequence: hash_mix(seed++).
static inline uint64_t hash_mix(uint64_t key) {
  key = (key ^ key >> 31 ^ 0x2545f4914f6cdd1dU) * 0x9e3779b97f4a7c15U;
  key = (key ^ key >> 29) * 0xbf58476d1ce4e5b9U;
  return key ^ key >> 32;
}

uint32_t map_get(const Map *map, uint64_t key);
// `value` must not be 0.
void map_set(Heap *heap, Map *map, uint64_t key, uint32_t value);
void map_clear(Map *map);
void map_free(Heap *heap, Map *map);
