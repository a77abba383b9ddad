// The encoding that a @charset rule names.
#pragma once

#include "base/str.h"

typedef enum {
  ENCODING_UNDECLARED, // no label, or one that browsers ignore
  ENCODING_UTF8,
  ENCODING_UTF16LE,
  ENCODING_UTF16BE,
  ENCODING_WINDOWS_1252,
  ENCODING_LEGACY,      // any other that agrees with ASCII until a high byte or an ESC
  ENCODING_REPLACEMENT, // browsers read the whole file as one U+FFFD
} Encoding;

// The label of a rule that is spelled exactly `@charset "label";` at the very start, or empty text.
Str charset_label(Str bytes);
Encoding charset_encoding(Str label);
