// Finds earlier copies of the text at a place.
#pragma once

#include "arrange/revision.h"

enum { SHORTEST_MATCH = 4 };

// Text to find a match for.
typedef struct {
  const Revision *revision;
  const uint8_t *text;
  uint32_t place, most;
  uint32_t oldest; // the first place within the window
} Target;

typedef struct {
  uint32_t length, source;
} Match;

static inline Target target_at(const Revision *revision, uint32_t window, uint32_t place) {
  return (Target){revision, revision_text(revision, place), place,
                  MIN(revision->end - place, LONGEST_MATCH),
                  MAX(place, window + TEXT_PADDING) - window};
}

// The nearest match of at least so many bytes, or one of length 0.
Match match_nearest(const Target *target, uint32_t least);
// The same, among those that end in the revision's new text.
Match match_nearest_new(const Target *target, uint32_t least);
