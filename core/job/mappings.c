#include "job/job.h"

typedef struct {
  Str text;
  uint32_t offset, line, column;
} Cursor;

// A character of four bytes is two UTF-16 code units.
static void move_to(Cursor *cursor, uint32_t offset) {
  for (offset = MIN(offset, cursor->text.length); cursor->offset < offset; cursor->offset++) {
    uint8_t byte = (uint8_t)cursor->text.data[cursor->offset];
    cursor->line += byte == '\n';
    cursor->column = byte == '\n' ? 0 : cursor->column + ((byte & 0xc0) != 0x80) + (byte >= 0xf0);
  }
}

void job_map_output(taut_job *job) {
  Heap *heap = &job->env.heap;
  uint32_t count = job->output.marks.count;
  uint64_t *by_source = HEAP_NEW(heap, uint64_t, count);
  Cursor output = {.text = buffer_str(&job->output.text)}, source = {.text = job->source};
  job->mappings.count = 0;
  for (uint32_t i = 0; i < count; i++) {
    Mark mark = job->output.marks.items[i];
    move_to(&output, mark.offset);
    VEC_PUSH(heap, &job->mappings, (taut_mapping){output.line, output.column, 0, 0});
    by_source[i] = pair_key(mark.at, i);
  }
  sort_u64(by_source, count);
  for (uint32_t i = 0; i < count; i++) {
    taut_mapping *mapping = &job->mappings.items[(uint32_t)by_source[i]];
    move_to(&source, (uint32_t)(by_source[i] >> 32));
    mapping->source_line = source.line;
    mapping->source_column = source.column;
  }
  heap_free(heap, by_source);
}
