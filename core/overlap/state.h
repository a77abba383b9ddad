// What the files of this folder share.
#pragma once

#include "overlap/overlap.h"
#include "overlap/signature.h"

// A list of assume.exclusive.
typedef struct {
  Detail list;
  uint64_t *needs; // for each selector, as in Signature
} Exclusive;

struct Overlap {
  Selectors *selectors;
  Vec(Signature) signatures; // by id
  Vec(Exclusive) exclusives;
  Map decided;    // by pair: 1 + the Finding of the search; forgotten when it grows large
  Map answered;   // by pair: the OverlapAnswer that Z3 gave
  Map replies;    // by pair: the Atom of Z3's reply for a yes, and of "-" for any other
  Map covering;   // by ordered pair: 1 + the answer
  Map conditions; // by pair of heads: 1 + the answer
  Search search;
};

static inline uint64_t unordered_key(uint32_t a, uint32_t b) {
  return a < b ? pair_key(a, b) : pair_key(b, a);
}

// Fails the job if a selector is bad.
void exclusives_read(Overlap *overlap);
// Whether the assumptions may bear on a selector with these mentions.
bool exclusives_concern(const Overlap *overlap, uint64_t mentions);
// The goal that they set for every element, in the search's automaton.
Goal exclusives_add(Overlap *overlap, uint64_t mentions);

// Builds the product of the two automata, with the user's assumptions.
Question overlap_pose(Overlap *overlap, SelectorId a, SelectorId b, bool unrolled);
// Searches loosely and then strictly. The model points into the scratch arena.
Finding overlap_search(Overlap *overlap, SelectorId a, SelectorId b, uint32_t effort);
