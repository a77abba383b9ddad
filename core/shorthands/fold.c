// Rewriting one block of declarations.
#include "values/declarations.h"

uint32_t declarations_fold(Declarations *all, Ref *block, uint32_t count) {
  (void)all;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (i + 1 == count || block[i].id != block[i + 1].id) block[kept++] = block[i];
  }
  return kept;
}
