// The text of a selector, cut before each simple selector or the combinator that leads to it:
//   ul>li.a:hover   is   "ul" ">li" ".a" ":hover"
#pragma once

#include "sheet/sheet.h"

typedef struct {
  Str text;
  uint32_t count;
  const uint32_t *starts; // count + 1 offsets
  uint32_t plain;         // how many pieces from the start could stand in :is() or a parent
  uint32_t weight;
} Pieces;

Pieces pieces_of(const Pool *pool, SelectorId id, Arena *arena);

static inline Str pieces_text(const Pieces *pieces, uint32_t from, uint32_t to) {
  return str_slice(pieces->text, pieces->starts[from], pieces->starts[to]);
}

static inline bool starts_with_combinator(Str text) {
  return text.length && strchr(" >+~", text.data[0]);
}

// Appends the top-level selectors that these stand for, with :is() lists multiplied out where
// `expand` is set. Returns false if one of them has no such form.
bool plain_selectors(Pool *pool, const Ref *list, uint32_t count, bool expand, Refs *out);
// Whether two lists match and weigh alike, and stand or fall alike. The new list then gets the
// places in the source that the old one has.
bool same_selectors(Pool *pool, Refs *written, const Ref *list, uint32_t count);
