// The shortest exact spelling of one value.
#pragma once

#include "syntax/tokens.h"

// Appends the value of a property, whose name is decoded and in lower case. Not for custom
// properties. Every target accepts the result if and only if it accepted the value, and reads it
// the same. With options.values off, only whitespace and comments go.
void value_shorten(Env *env, Str property, Tokens value, Buffer *out);
