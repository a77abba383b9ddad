// Rewrites a sheet's nesting. Only for targets that all have it.
#pragma once

#include "sheet/sheet.h"

typedef enum {
  NEST_TIDY,   // each rule that holds others gets its shortest nesting, which may be none
  NEST_ALL,    // rules are brought together, and nested wherever that is shorter
  NEST_FACTOR, // lists are shortened with :is()
} NestWork;

typedef struct Nester Nester;

// `from` stays as it is until the nester is freed. The result may be longer than `from`.
Nester *nester_new(Pool *pool, const Sheet *from, NestWork work);
// Returns NULL until the result is ready. That lasts as long as the nester.
const Sheet *nester_step(Nester *nester);
void nester_free(Nester *nester);
