#include "base/heap.h"

#include <stdlib.h>
#include <string.h>

struct HeapBlock {
  _Alignas(16) HeapBlock *previous;
  HeapBlock *next;
};

static void *libc_resize(void *user, void *block, size_t size) {
  (void)user;
  if (size) return realloc(block, size);
  free(block);
  return NULL;
}

void heap_init(Heap *heap, const taut_allocator *allocator) {
  *heap = (Heap){.allocator = allocator ? *allocator : (taut_allocator){libc_resize, NULL}};
}

void heap_fail(Heap *heap) {
#ifdef __wasm__
  (void)heap;
  __builtin_trap();
#else
  if (heap->escape) longjmp(*heap->escape, 1);
  abort();
#endif
}

void *heap_resize(Heap *heap, void *block, size_t count, size_t size) {
  // Counts are 32 bits wide throughout the core.
  uint64_t bytes = (uint64_t)count * size;
  if (count > INT32_MAX || bytes > INT32_MAX - sizeof(HeapBlock)) heap_fail(heap);
  HeapBlock *old = block ? (HeapBlock *)block - 1 : NULL;
  HeapBlock *header = heap->allocator.resize(heap->allocator.user, old, sizeof *old + bytes);
  if (!header) heap_fail(heap);
  if (!block) *header = (HeapBlock){NULL, heap->blocks};
  *(header->previous ? &header->previous->next : &heap->blocks) = header;
  if (header->next) header->next->previous = header;
  return header + 1;
}

void *heap_alloc(Heap *heap, size_t count, size_t size) {
  void *block = heap_resize(heap, NULL, count, size);
  return memset(block, 0, count * size);
}

void heap_free(Heap *heap, void *block) {
  if (!block) return;
  HeapBlock *header = (HeapBlock *)block - 1;
  *(header->previous ? &header->previous->next : &heap->blocks) = header->next;
  if (header->next) header->next->previous = header->previous;
  heap->allocator.resize(heap->allocator.user, header, 0);
}

void heap_free_all(Heap *heap) {
  for (HeapBlock *block = heap->blocks, *next; block; block = next) {
    next = block->next;
    heap->allocator.resize(heap->allocator.user, block, 0);
  }
  heap->blocks = NULL;
}
