// From decoded text to a sheet, with each selector, value and at-rule shortened on its own.
#pragma once

#include "sheet/sheet.h"

typedef struct Reader Reader;

// `text` becomes env->source. A quiet reader gives no warnings. `out` is empty, but for
// declares_charset where the text had a byte order mark.
Reader *reader_new(Pool *pool, Str text, Sheet *out, bool quiet);
// Returns true, and frees the reader, once the sheet is whole or the job has failed.
bool reader_step(Reader *reader);
