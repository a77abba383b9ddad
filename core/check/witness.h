// Looks for a document in which an objection really changes a style.
#pragma once

#include "check/check.h"
#include "check/claims.h"

// Tries an element that both claims apply to; they may be one claim. If its style surely differs
// between the sheets, whatever else may apply to it, fills in the result and returns true.
bool witness_find(Claims *claims, ClaimId first, ClaimId second, CheckResult *result);

// The same for one claim and a few of its rivals. A change of weight or importance shows only
// there.
bool witness_find_with_rival(Claims *claims, ClaimId id, CheckResult *result);
