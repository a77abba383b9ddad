// Two sheets as one table of claims. A claim says that one subject gives one longhand one value.
#pragma once

#include "check/situation.h"

typedef enum { BEFORE, AFTER } Version;

// A flat selector, and all that must hold for it to count.
typedef struct {
  Situation situation;
  SelectorId selector;
  SelectorId written[2]; // by version: one that it is a part of, as the sheet has it, or 0
} Subject;

typedef struct {
  Setting setting;
  DeclarationId declaration; // the first that had this effect
  bool important, valid, wide, custom, reverts;
} Effect;

typedef uint32_t ClaimId;

typedef struct {
  uint32_t subject, effect;
  // By version: the number of the last declaration that makes the claim, from 1, or 0 if none does.
  uint32_t places[2];
} Claim;

typedef struct {
  Pool *pool;
  const Sheet *sheets[2];
  Situations situations;
  Vec(Subject) subjects; // each of these from 1
  Vec(Effect) effects;
  Vec(Claim) all;
  Map situation_ids, subject_ids, effect_ids, claim_ids;
  Ids declarations[2]; // by version and place
  Ids barriers[2];     // by version: the first place after each
  bool reverts;        // some claim may come to revert-layer
  bool too_large;

  Version version; // how far gathering has come
  uint32_t next_item;
  Map whole_lists;  // large lists that count as one subject
  Map effect_lists; // by declaration: where its effects start in `lists`
  Ids lists, rule_subjects;
  Refs flat, parts;
} Claims;

void claims_init(Claims *claims, Pool *pool, const Sheet *before, const Sheet *after);
// Returns true once all claims are there, or `too_large` is set.
bool claims_gather(Claims *claims);
void claims_free(Claims *claims);

// Or its declaration's name, where the tables have none for the longhand.
Str claim_longhand_name(const Claims *claims, ClaimId id);

// How many barriers stand before a place.
uint32_t claims_stretch(const Claims *claims, Version version, uint32_t place);

// The place of the claim with this subject and effect, or 0.
static inline uint32_t claims_place(const Claims *claims, uint32_t subject, uint32_t effect,
                                    Version version) {
  return claims->all.items[map_get(&claims->claim_ids, pair_key(subject, effect))].places[version];
}

static inline const Claim *claim_of(const Claims *claims, ClaimId id) {
  return &claims->all.items[id];
}

static inline const Subject *claim_subject(const Claims *claims, ClaimId id) {
  return &claims->subjects.items[claim_of(claims, id)->subject];
}

static inline const Effect *claim_effect(const Claims *claims, ClaimId id) {
  return &claims->effects.items[claim_of(claims, id)->effect];
}

static inline const Selector *claim_selector(const Claims *claims, ClaimId id) {
  return selector_of(claims->pool->selectors, claim_subject(claims, id)->selector);
}

// The declaration that makes the claim in a version that has it.
static inline const Declaration *claim_declaration(const Claims *claims, ClaimId id,
                                                   Version version) {
  uint32_t place = claim_of(claims, id)->places[version];
  return declaration_of(claims->pool->declarations, claims->declarations[version].items[place]);
}
