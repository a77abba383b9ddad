// Bump allocation for things that die together. `(Arena){.heap = heap}` is an empty arena.
#pragma once

#include "base/heap.h"

typedef struct ArenaChunk ArenaChunk;

typedef struct {
  Heap *heap;
  ArenaChunk *chunk, *spare;
  size_t used, capacity;
} Arena;

typedef struct {
  ArenaChunk *chunk;
  size_t used;
} ArenaMark;

// Aligned to 8 bytes, and not zeroed.
void *arena_take(Arena *arena, size_t count, size_t size);
// Zeroed.
void *arena_alloc(Arena *arena, size_t count, size_t size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);

static inline ArenaMark arena_mark(const Arena *arena) {
  return (ArenaMark){arena->chunk, arena->used};
}

// Frees all that was allocated since the mark.
void arena_release(Arena *arena, ArenaMark mark);
void arena_free(Arena *arena);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))
#define ARENA_COPY(arena, items, count) arena_copy(arena, items, count, sizeof *(items))
