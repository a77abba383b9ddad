#include "values/shorten.h"

void value_shorten(Env *env, Str property, Tokens value, Buffer *out) {
  (void)env;
  (void)property;
  tokens_print(out, value, SPACES_TRIMMED);
}
