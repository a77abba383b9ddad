// Values that surely compute differently. Two spellings that Taut does not know to be equal may
// still be so, as red and color(srgb 1 0 0) or 1in and 6pc are, so only plain cases count.
#pragma once

#include "base/env.h"

// A value that no stylesheet is expected to give a custom property.
#define UNUSED_WORD "taut-baseline"

// What is known of the element that shows a difference.
typedef struct {
  Str longhand;
  bool custom;
  bool plain; // it is neither the root nor a control, whose values browsers adjust
} Showcase;

// The values are shortened, and valid for the longhand. Allocates in the scratch arena.
bool values_distinct(Env *env, const Showcase *showcase, Str a, Str b);

// Declarations for the element and for its ancestors, which keep other properties from hiding the
// difference: without a border-style, every border-width computes to 0.
void showcase_setup(const Showcase *showcase, bool relative_to_font, Buffer *own,
                    Buffer *ancestors);
