// How large a sheet will be once it is compressed.
#pragma once

#include "arrange/layout.h"

// In bits, without the formats' headers.
typedef struct {
  uint32_t gzip, brotli;
} Estimate;

// What arranging makes least. Less is better.
static inline uint64_t estimate_total(Estimate estimate) {
  return (uint64_t)estimate.gzip + estimate.brotli;
}

typedef struct Estimator Estimator;

// The sheet must stay as it is until estimator_free.
Estimator *estimator_new(Pool *pool, const Sheet *sheet);
// Returns true once `out` is set.
bool estimator_step(Estimator *estimator, Estimate *out);
void estimator_free(Estimator *estimator);

// For a caller with a finished layout of its own. It also sets the coders' prices to those that
// this text would give them.
Estimate estimate_layout(Layout *layout);
