// What the libFuzzer targets share. tests/fuzz/run.js builds and runs them.
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "base/env.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static inline void show(const char *name, const char *text, size_t length) {
  fprintf(stderr, "%s: %.*s\n", name, (int)length, text);
}

#define REQUIRE(condition)                                                                         \
  ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), abort()))
