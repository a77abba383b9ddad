#include "base/map.h"

#include <string.h>

static MapEntry *find(const Map *map, uint64_t key) {
  uint32_t mask = map->capacity - 1;
  for (uint32_t i = (uint32_t)hash_mix(key) & mask;; i = (i + 1) & mask) {
    MapEntry *entry = &map->entries[i];
    if (!entry->value || pair_key(entry->high, entry->low) == key) return entry;
  }
}

static void grow(Heap *heap, Map *map) {
  Map old = *map;
  uint32_t capacity = old.capacity ? old.capacity * 2 : 16;
  *map = (Map){HEAP_NEW(heap, MapEntry, capacity), old.count, capacity};
  for (uint32_t i = 0; i < old.capacity; i++) {
    MapEntry entry = old.entries[i];
    if (entry.value) *find(map, pair_key(entry.high, entry.low)) = entry;
  }
  heap_free(heap, old.entries);
}

uint32_t map_get(const Map *map, uint64_t key) {
  return map->count ? find(map, key)->value : 0;
}

void map_set(Heap *heap, Map *map, uint64_t key, uint32_t value) {
  if (map->count >= map->capacity / 8 * 5) grow(heap, map);
  MapEntry *entry = find(map, key);
  map->count += !entry->value;
  *entry = (MapEntry){(uint32_t)(key >> 32), (uint32_t)key, value};
}

void map_clear(Map *map) {
  if (map->count) memset(map->entries, 0, map->capacity * sizeof *map->entries);
  map->count = 0;
}

void map_free(Heap *heap, Map *map) {
  heap_free(heap, map->entries);
  *map = (Map){0};
}
