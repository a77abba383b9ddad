// Pairs of claims that set one thing differently at one level of the cascade, and that stand in
// another order after than before. The work is linear in the claims and in those pairs.
#pragma once

#include "check/claims.h"

// Who can conflict with whom. Each round has its own buckets, and classes within them that are
// at peace with themselves.
typedef enum {
  ROUND_LONGHAND, // different values of one longhand
  ROUND_GROUP,    // a logical longhand and another of its group
  ROUND_WIDE,     // `all` or an unknown property, and any other
  ROUND_COUNT,
} Round;

typedef struct {
  ClaimId claim;
  uint32_t bucket, class;
  uint32_t present; // its own index until it has been visited, and then a later one
  uint32_t skip;    // a later index: all that are present up to there are of its class
} SwapEntry;

typedef struct {
  Claims *claims;
  Ids common; // the claims of both versions, in their order after
  Round next_round;
  SwapEntry *entries; // by bucket, then in their order after
  uint64_t *visits;   // the entries in their order before
  uint32_t left;      // visits still to make, from the last
  uint32_t visited, cursor;
  bool walking;
} Swaps;

typedef enum { SWAP_FOUND, SWAP_WORKING, SWAP_NONE_LEFT } SwapStatus;

// `(Swaps){.claims = claims}` is ready for use once the claims are gathered. Does a short piece of
// work. A pair that it finds is stored by the version in which each claim is the later.
SwapStatus swaps_next(Swaps *swaps, ClaimId later[2]);
// Leaves out the other pairs with the same claim in later[BEFORE].
static inline void swaps_skip_rest(Swaps *swaps) {
  swaps->walking = false;
}
void swaps_free(Swaps *swaps);
