// What the parts of the declaration store share.
#pragma once

#include "values/declarations.h"
#include "values/declarations_grammar.h"

enum { MAX_SETTINGS = 48, MAX_SHORTHANDS = 4 };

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
  // Those that it could be folded into, itself included.
  uint8_t shorthand_count;
  PropertyId shorthands[MAX_SHORTHANDS];
} Name;

// A setting of the block being folded, in a list of those with one longhand.
typedef struct {
  uint32_t index, next;
  Atom value;
} BlockSetting;

// How much of a shorthand the block being folded sets.
typedef struct {
  uint32_t block, longhands, declarations;
} Coverage;

struct DeclarationState {
  Grammar grammar;
  Map names;        // a name as written, to 1 + its index
  Map declarations; // a name's index and a value as written or printed, to an id
  Map longhands;    // a name and a group, to a longhand outside the table
  Map parts;        // a longhand and a text, to 1 + what part_read returns
  Vec(Name) name_list;
  uint32_t longhand_count;
  Ids shorthands; // all that have a family, those that set most first
  Atom initial;   // stands for a longhand's initial value, however that is spelled
  Atom *initials; // by longhand: the shortest spelling, once it is known
  Buffer text, part, list, spelled;

  uint32_t block;     // counts the blocks folded
  Coverage *coverage; // by shorthand
  Ids heads;          // by longhand: 1 + an index in block_settings, and 0 between blocks
  Vec(BlockSetting) block_settings;
};

// The index in name_list, whose entries move when one is added.
uint32_t declarations_name(Declarations *all, Str written);

static inline const Name *name_of(const Declarations *all, const Declaration *declaration) {
  return &all->state->name_list.items[declaration->name_index];
}

// What a value shows without the help of its property's grammar.
typedef struct {
  bool ignored;     // a hack that no target reads
  bool substituted; // it holds var()
  bool sound;       // every target takes these tokens in a custom property, or beside a var()
  bool prefixed, reverts, pins;
} Survey;

Survey declarations_survey(Declarations *all, const Name *name, Tokens value);

// The index among "inherit initial unset revert revert-layer" of a value that every target takes
// for that keyword, or -1.
int declarations_wide_keyword(const Env *env, Tokens value);
