// A quick guess at how well one item follows another, to choose the moves worth pricing.
#pragma once

#include "arrange/layout.h"

enum { SKETCH_WORDS = 4 };

typedef struct {
  uint64_t
      words[SKETCH_WORDS]; // a bit for each word in the item, hashed with those that lead to it
  uint32_t head, tail;     // hashes of how it starts and ends
  ContextId context;
} Sketch;

typedef struct {
  Vec(Sketch) sketches; // by slot
  Vec(uint8_t) joints;  // by hash: whether some tail is followed by some head
} Affinity;

// Sketches the next slot of the layout. Set `sketches.count` to 0 to start anew.
void affinity_add(Affinity *affinity, Layout *layout);
void affinity_free(Affinity *affinity, Heap *heap);

// Less is better. A slot past either end stands for an empty item.
int32_t affinity_distance(const Affinity *affinity, uint32_t before, uint32_t after);
