// Taking shorthands apart, and spelling them from their parts.
//
// A part is the shortest spelling of one longhand's value, interned. Parts follow the order of
// property_link. A part that is left out and one that spells the initial value are both `initial`.
#pragma once

#include "values/declarations_state.h"

// Appends the shorthands that have a family, those that set most first.
void shorthands_list(Env *env, Ids *out);

// Returns whether every target is sure to read the value as these parts. They come in as `initial`.
bool shorthand_expand(Declarations *all, PropertyId id, Tokens value, Atom *parts);

// A short value for the parts, in the scratch arena, or an empty one. It is a proposal: the caller
// takes it apart again to see that it holds these parts.
Str shorthand_spell(Declarations *all, PropertyId id, const Atom *parts);

// The part for a longhand's shortened value.
Atom part_or_initial(Declarations *all, PropertyId longhand, Atom value);
