// Output text that remembers where its parts came from.
#pragma once

#include "base/env.h"

typedef struct {
  uint32_t offset; // in the text
  uint32_t at;     // in the source
} Mark;

typedef struct {
  Buffer text;
  Vec(Mark) marks;
  bool marking;
} Writer;

static inline Writer writer_new(Env *env) {
  return (Writer){.text = {.heap = &env->heap}, .marking = env->options.source_map};
}

// Says that what is written next came from `at`, which may be NOWHERE.
static inline void writer_mark(Writer *writer, uint32_t at) {
  if (!writer->marking || at == NOWHERE) return;
  VEC_PUSH(writer->text.heap, &writer->marks, (Mark){writer->text.length, at});
}

static inline void writer_clear(Writer *writer) {
  writer->text.length = 0;
  writer->marks.count = 0;
}

static inline void writer_free(Writer *writer) {
  VEC_FREE(writer->text.heap, &writer->marks);
  buffer_free(&writer->text);
}
