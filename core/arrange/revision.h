// The indexed text as it would be with one or two spans replaced. Nothing is changed to see it so.
// A position in the text as it stands is an "origin", and one in the revised text a "place".
#pragma once

#include "arrange/grams.h"

enum {
  LONGEST_MATCH = 258,
  REVISION_BYTES = 8 << 10, // of new text
  MOST_SEAMS = 8,
  // The new text is kept behind the old, with as much of that on each side as a match can reach.
  REVISION_MARGIN = LONGEST_MATCH + 14,
  REVISION_ROOM = TEXT_PADDING + REVISION_BYTES + 5 * REVISION_MARGIN,
  INNER_HASH_BITS = 11,
  INNER_MARGIN = 4, // the grams on each side of new text that are new too
};

typedef struct {
  uint32_t from, to;
} Span;

typedef struct {
  Span replaced;
  Str text;
  // Offsets in the new text where neighbours meet that did not before. Each is that of the
  // separator between them, and may be -1.
  uint32_t seam_count;
  int32_t seams[MOST_SEAMS];
} Change;

typedef struct {
  Span origins, places;
  uint32_t base;        // takes a place to where its byte is kept
  uint32_t first_inner; // the number of its first gram in the inner index
} Patch;

typedef struct {
  Grams *grams;     // its text has REVISION_ROOM bytes to spare at the end
  Patch patches[2]; // ascending; one that is not in use lies far past the end
  const Change *changes;
  uint32_t change_count;
  uint32_t end;
  // An index of the new text's short grams. Heads up to `stamp` are left from earlier revisions.
  uint32_t stamp, inner_count, inner_heads[1 << INNER_HASH_BITS];
  uint16_t inner_links[REVISION_BYTES + 4 * INNER_MARGIN];
} Revision;

// Takes up to two changes, ascending and apart, with REVISION_BYTES of text at most. They must last
// while the revision is in use.
void revision_set(Revision *revision, const Change *changes, uint32_t count);

static inline bool span_holds(Span span, uint32_t at) {
  return at - span.from < span.to - span.from;
}

// Wraps around where the text shrinks.
static inline uint32_t patch_shift(const Patch *patch) {
  return patch->places.to - patch->origins.to;
}

// 0 for text that is replaced.
static inline uint32_t revision_place(const Revision *revision, uint32_t origin) {
  const Patch *patch = revision->patches;
  if (origin < patch->origins.from) return origin;
  patch += origin >= patch[1].origins.from;
  return origin < patch->origins.to ? 0 : origin + patch_shift(patch);
}

// The first patch that ends after this place.
static inline const Patch *revision_ahead(const Revision *revision, uint32_t place) {
  const Patch *patch = revision->patches;
  return place < patch->places.to ? patch : place < patch[1].places.to ? patch + 1 : NULL;
}

// For a place that is not in new text.
static inline uint32_t revision_origin(const Revision *revision, uint32_t place) {
  const Patch *patch = revision->patches;
  if (place < patch->places.to) return place;
  return place - patch_shift(patch + (place >= patch[1].places.to));
}

// Where the revised text can be read from this place on, for the length of a match.
static inline const uint8_t *revision_text(const Revision *revision, uint32_t place) {
  const Patch *patch = revision->patches;
  uint32_t offset = 0;
  if (place >= patch->places.to) offset = -patch_shift(patch++);
  if (place >= patch->places.to) {
    offset = -patch_shift(patch);
  } else if (place + REVISION_MARGIN >= patch->places.from) {
    offset = patch->base;
  }
  return revision->grams->text + (uint32_t)(place + offset);
}

// Entries of the inner index count from 1, and a chain runs from the last to the first.
static inline uint32_t inner_first(const Revision *revision, uint64_t word) {
  uint32_t head = revision->inner_heads[gram_hash(word, GRAM_SHORT, 64 - INNER_HASH_BITS)];
  return MAX(head, revision->stamp) - revision->stamp;
}

static inline uint32_t inner_next(const Revision *revision, uint32_t entry) {
  return revision->inner_links[entry - 1];
}

static inline uint32_t inner_place(const Revision *revision, uint32_t entry) {
  const Patch *patch = revision->patches + (entry > revision->patches[1].first_inner);
  return patch->places.from - INNER_MARGIN + entry - 1 - patch->first_inner;
}
