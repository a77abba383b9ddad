// Claims that can never win, because another beats them wherever they apply.
#pragma once

#include "check/claims.h"

typedef struct {
  Claims *claims;
  uint64_t *order;   // claims by longhand, then selector, then subject
  uint32_t *indexes; // by claim, in `order`
  uint8_t *known;    // by claim: what has been found for each version
  ClaimId last_killer;
} Deaths;

// `(Deaths){.claims = claims}` is ready for use once the claims are gathered.
bool claim_is_dead(Deaths *deaths, ClaimId id, Version version);
// For a claim that a version lacks: the last place there where it could be added without effect,
// because the same selector has the same effect under fewer conditions. 0 if there is none.
//   .a{order:1}@media print{.a{order:1}}  =  .a{order:1}
uint32_t claim_idle_place(Deaths *deaths, ClaimId id, Version version);
// The one other claim with the same subject and longhand, if this version alone has it. Or else 0.
ClaimId claim_counterpart(Deaths *deaths, ClaimId id, Version version);
// Whether its own subject later sets the longhand of `other`, which is all that the two contest:
//   .a{inline-size:1px;width:2px}   leaves inline-size no say on width
bool claim_is_covered(Deaths *deaths, ClaimId id, ClaimId other, Version version);
void deaths_free(Deaths *deaths);

// Whether one claim comes out ahead of another in every browser that applies both to an element.
bool claim_beats(const Claims *claims, ClaimId winner, ClaimId loser, Version version);
