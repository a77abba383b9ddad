// All of a sheet but its style rules: barriers, layers, definitions and licence comments.
#pragma once

#include "check/situation.h"

// Returns false, and appends the reason, unless these mean the same in both sheets.
bool structures_agree(Situations *situations, const Sheet *const sheets[2], bool comments,
                      Buffer *reason);
