// What the parts of the declaration store share.
#pragma once

#include "tables/properties.h"
#include "values/declarations.h"

// A property name as written, and all that follows from the name alone.
typedef struct {
  Atom printed;
  Atom lower;          // decoded, without a hack, and in lower case unless it is custom
  PropertyId property; // what it stands for, if it is known
  bool standard;       // it is that property itself, and not a prefixed or hacked spelling
  bool custom, wide;
  bool ignored; // a hack that no target reads
  // Their values are unset. The first `set_count` follow property_link, and `order` sorts all.
  const Setting *settings;
  const uint8_t *order;
  uint8_t setting_count, set_count;
} Name;

struct DeclarationState {
  Map names;        // a name as written, to 1 + its index
  Map declarations; // a name's index and a value as written or printed, to an id
  Map longhands;    // a name and a group, to a longhand outside the table
  Vec(Name) name_list;
  uint32_t longhand_count;
  Buffer text;
};

// The index in name_list, whose entries move when one is added.
uint32_t declarations_name(Declarations *all, Str written);
