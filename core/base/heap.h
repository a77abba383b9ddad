// All of a job's memory. Allocation never returns NULL: a failure leaves through heap_fail, and
// the heap can then free every block without help from the code that was interrupted.
#pragma once

#include "taut.h"

#ifndef __wasm__
#include <setjmp.h>
#endif

typedef struct HeapBlock HeapBlock;

typedef struct {
  taut_allocator allocator;
  HeapBlock *blocks;
#ifndef __wasm__
  jmp_buf *escape; // where heap_fail lands; without one it aborts
#endif
} Heap;

// NULL selects the C library's allocator.
void heap_init(Heap *heap, const taut_allocator *allocator);
void heap_free_all(Heap *heap);
_Noreturn void heap_fail(Heap *heap);

// Zeroed.
void *heap_alloc(Heap *heap, size_t count, size_t size);
// `block` may be NULL. Added bytes are not zeroed.
void *heap_resize(Heap *heap, void *block, size_t count, size_t size);
void heap_free(Heap *heap, void *block);

#define HEAP_NEW(heap, Type, count) ((Type *)heap_alloc(heap, count, sizeof(Type)))
