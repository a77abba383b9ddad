// Seeded stylesheets that repeat themselves as real ones do, with their lists in random order.
#pragma once

#include "base/env.h"

typedef enum { SAMPLE_FLAT, SAMPLE_BLOCKS, SAMPLE_NESTED } SampleKind;

typedef struct {
  Buffer *out;
  uint64_t seed;
} Sampler;

static inline uint32_t sample_below(Sampler *sampler, uint32_t count) {
  return (uint32_t)(hash_mix(sampler->seed++) % count);
}

#define SAMPLE_FROM(sampler, texts)                                                                \
  buffer_add_text((sampler)->out, (texts)[sample_below(sampler, COUNT_OF(texts))])

static inline void sample_selector(Sampler *sampler) {
  static const char *const blocks[] = {".menu", ".card", ".dialog", ".toolbar", "#sidebar", ".tab"};
  static const char *const parts[] = {"-title", "-body", "-icon", "__item", "--open", "-footer"};
  static const char *const ends[] = {"", " a", " li", ":hover", ">span", ":before", " h2", " .on"};
  SAMPLE_FROM(sampler, blocks);
  SAMPLE_FROM(sampler, parts);
  buffer_add_int(sampler->out, sample_below(sampler, 12));
  SAMPLE_FROM(sampler, ends);
}

static inline void sample_declarations(Sampler *sampler) {
  static const char *const whole[] = {
      "display:flex", "display:none",  "position:absolute", "overflow:hidden",   "cursor:pointer",
      "color:#333",   "color:inherit", "font-weight:700",   "text-align:center", "margin:0 auto"};
  static const char *const sized[] = {"width:",  "margin-top:", "font-size:", "padding:",
                                      "height:", "--gap:",      "top:",       "inline-size:"};
  for (uint32_t count = 1 + sample_below(sampler, 6); count--;) {
    if (sample_below(sampler, 3)) {
      SAMPLE_FROM(sampler, whole);
    } else {
      SAMPLE_FROM(sampler, sized);
      buffer_add_int(sampler->out, 1 + sample_below(sampler, 40));
      buffer_add_text(sampler->out, "px");
    }
    if (count) buffer_add_char(sampler->out, ';');
  }
}

static inline void sample_rule(Sampler *sampler, bool nesting) {
  sample_selector(sampler);
  while (!sample_below(sampler, 3)) {
    buffer_add_char(sampler->out, ',');
    sample_selector(sampler);
  }
  buffer_add_char(sampler->out, '{');
  sample_declarations(sampler);
  for (uint32_t i = 0; nesting && sample_below(sampler, 2); i++) {
    if (!i) buffer_add_char(sampler->out, ';');
    sample_rule(sampler, !sample_below(sampler, 3));
  }
  buffer_add_char(sampler->out, '}');
}

static inline void sample_block(Sampler *sampler) {
  static const char *const heads[] = {"@media print{", "@media (width>=40em){", "@layer base{",
                                      "@layer theme{", "@supports (display:grid){"};
  static const char *const names[] = {"fade", "slide", "spin"};
  if (sample_below(sampler, 4)) {
    SAMPLE_FROM(sampler, heads);
    for (uint32_t count = 1 + sample_below(sampler, 4); count--;) sample_rule(sampler, false);
  } else {
    buffer_add_text(sampler->out, "@keyframes ");
    SAMPLE_FROM(sampler, names);
    buffer_add_text(sampler->out, "{to{");
    sample_declarations(sampler);
    buffer_add_char(sampler->out, '}');
  }
  buffer_add_char(sampler->out, '}');
}

// Replaces the buffer's text with a sheet of at least so many bytes.
static inline Str sample_sheet(Buffer *out, SampleKind kind, uint64_t seed, uint32_t bytes) {
  Sampler sampler = {out, seed << 32};
  for (out->length = 0; out->length < bytes;) {
    if (kind != SAMPLE_FLAT && !sample_below(&sampler, 4)) {
      sample_block(&sampler);
    } else {
      sample_rule(&sampler, kind == SAMPLE_NESTED);
    }
  }
  return buffer_str(out);
}
