#include "arrange/affinity.h"

// In words that two items do not share.
enum { JOINT_BONUS = 10, HEAD_BONUS = 6, CONTEXT_PENALTY = 8 };

enum { SKETCHED_BYTES = 512, HEAD_BYTES = 16, TAIL_BYTES = 12 };

static inline bool is_word_byte(uint8_t c) {
  return (uint8_t)((c | 32) - 'a') < 26 || ascii_is_digit(c);
}

static void sketch_words(Sketch *sketch, const uint8_t *text, uint32_t length) {
  uint32_t hash = 0;
  for (uint32_t i = 0; i < length; i++) {
    uint8_t c = text[i];
    hash = c == ';' || c == ',' || c == '{' || c == '}' ? 0 : (hash + c) * 0x9e3779b1U;
    uint64_t ends_word = (uint64_t)is_word_byte(c) & (uint64_t)!is_word_byte(text[i + 1]);
    sketch->words[hash >> 30] |= ends_word << (hash >> 24 & 63);
  }
}

// As far as a match that comes from the item before is likely to reach: its first compound.
static uint32_t hash_head(const uint8_t *text) {
  while (*text == '}' || *text == ';') text++;
  uint32_t length = 0;
  while (length < HEAD_BYTES && text[length] > ' ' && text[length] != ',' && text[length] != '{' &&
         (text[length] != ':' || !length)) {
    length++;
  }
  return str_hash((Str){(const char *)text, length});
}

static uint32_t joint_place(const Affinity *affinity, const Sketch *before, const Sketch *after) {
  return ((before->tail + after->head) * 0x9e3779b1U >> 8) & (affinity->joints.count - 1);
}

static void clear_joints(Affinity *affinity, Heap *heap, uint32_t slots) {
  enum { PLACES_PER_SLOT = 32, MOST_PLACES = 1 << 20 };
  uint32_t size = 1;
  while (size / PLACES_PER_SLOT < slots && size < MOST_PLACES) size *= 2;
  VEC_RESERVE(heap, &affinity->joints, size);
  affinity->joints.count = size;
  memset(affinity->joints.items, 0, size);
}

void affinity_add(Affinity *affinity, Layout *layout) {
  Heap *heap = &layout->pool->env->heap;
  uint32_t index = affinity->sketches.count;
  if (!index) clear_joints(affinity, heap, layout->slots.count);
  const Slot *slot = &layout->slots.items[index];
  const uint8_t *text = layout_text(layout);
  uint32_t length = MIN(slot[1].joint - slot->joint, SKETCHED_BYTES);
  uint32_t tail = MIN(slot[1].joint - slot->body, TAIL_BYTES);
  Sketch sketch = {.head = hash_head(text + slot->joint),
                   .tail = str_hash((Str){(const char *)text + slot[1].joint - tail, tail}) * 31,
                   .context = slot->item->context};
  sketch_words(&sketch, text + slot->joint, length);
  if (index) {
    affinity->joints.items[joint_place(affinity, &VEC_LAST(&affinity->sketches), &sketch)] = 1;
  }
  VEC_PUSH(heap, &affinity->sketches, sketch);
  layout_charge(layout, 3 + length / 8);
}

void affinity_free(Affinity *affinity, Heap *heap) {
  VEC_FREE(heap, &affinity->sketches);
  VEC_FREE(heap, &affinity->joints);
}

int32_t affinity_distance(const Affinity *affinity, uint32_t before, uint32_t after) {
  static const Sketch empty = {0};
  const Sketch *a = before < affinity->sketches.count ? &affinity->sketches.items[before] : &empty;
  const Sketch *b = after < affinity->sketches.count ? &affinity->sketches.items[after] : &empty;
  int32_t distance =
      (a->context != b->context) * CONTEXT_PENALTY - (a->head == b->head) * HEAD_BONUS;
  for (uint32_t i = 0; i < SKETCH_WORDS; i++) {
    distance += __builtin_popcountll(a->words[i] ^ b->words[i]);
  }
  if (after != before + 1)
    distance -= affinity->joints.items[joint_place(affinity, a, b)] * JOINT_BONUS;
  return distance;
}
