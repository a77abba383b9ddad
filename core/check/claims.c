#include "check/claims.h"

#include "check/sort.h"
#include "tables/properties.h"

enum { MANY_CLAIMS = 1 << 20, MOST_CLAIMS = 1 << 23 };

static uint64_t count_claims(const Pool *pool, const Item *item) {
  uint64_t settings = 0;
  for (uint32_t i = 0; i < item->declaration_count; i++) {
    settings += declaration_of(pool->declarations, item->declarations[i].id)->setting_count;
  }
  return settings * item->selector_count;
}

static bool is_long_list(const Item *item) {
  return item->selector_count > 8;
}

static ParentId list_of(Claims *claims, const Item *item) {
  return selectors_parent(claims->pool->selectors, item->selectors, item->selector_count);
}

// A rule makes a claim for each selector and longhand, which is quadratic in its size. Where that
// comes to too many, a long list that has the same declarations in both sheets is one subject.
static void choose_whole_lists(Claims *claims) {
  Env *env = claims->pool->env;
  uint64_t total = 0;
  for (uint32_t i = 0; i < claims->sheets[BEFORE]->items.count; i++) {
    total += count_claims(claims->pool, &claims->sheets[BEFORE]->items.items[i]);
  }
  if (total <= MANY_CLAIMS) return;
  for (Version version = BEFORE; version <= AFTER; version++) {
    for (uint32_t i = 0; i < claims->sheets[version]->items.count; i++) {
      const Item *item = &claims->sheets[version]->items.items[i];
      if (!is_long_list(item)) continue;
      // Even amounts are added for one version and taken for the other, so 1 is a balance.
      ParentId list = list_of(claims, item);
      uint32_t balance = map_get(&claims->whole_lists, list) | 1;
      for (uint32_t j = 0; j < item->declaration_count; j++) {
        uint32_t amount = (uint32_t)hash_mix(item->declarations[j].id) << 1;
        balance = version == BEFORE ? balance + amount : balance - amount;
      }
      map_set(&env->heap, &claims->whole_lists, list, balance);
    }
  }
}

void claims_init(Claims *claims, Pool *pool, const Sheet *before, const Sheet *after) {
  Heap *heap = &pool->env->heap;
  *claims = (Claims){.pool = pool, .sheets = {before, after}};
  situations_init(&claims->situations, pool);
  VEC_PUSH(heap, &claims->subjects, (Subject){0});
  VEC_PUSH(heap, &claims->effects, (Effect){0});
  VEC_PUSH(heap, &claims->all, (Claim){0});
  VEC_PUSH(heap, &claims->lists, 0);
  VEC_PUSH(heap, &claims->declarations[BEFORE], 0);
  VEC_PUSH(heap, &claims->declarations[AFTER], 0);
  choose_whole_lists(claims);
}

static uint32_t intern_effect(Claims *claims, DeclarationId id, const Setting *setting) {
  Env *env = claims->pool->env;
  const Declaration *declaration = declaration_of(claims->pool->declarations, id);
  uint64_t key = pair_key(setting->longhand << 1 | declaration->important, setting->value);
  uint32_t effect = number_key(env, &claims->effect_ids, key);
  if (effect == claims->effects.count) {
    VEC_PUSH(&env->heap, &claims->effects,
             (Effect){.setting = *setting,
                      .declaration = id,
                      .important = declaration->important,
                      .wide = declaration->wide,
                      .custom = declaration->custom});
  }
  claims->effects.items[effect].valid |= declaration->validity == SUPPORT_ALL;
  claims->effects.items[effect].reverts |= declaration->reverts;
  claims->reverts |= declaration->reverts;
  return effect;
}

// The list ends in 0, and lasts until the next call.
static const uint32_t *effects_of(Claims *claims, DeclarationId id) {
  Heap *heap = &claims->pool->env->heap;
  uint32_t start = map_get(&claims->effect_lists, id);
  if (start) return claims->lists.items + start;
  const Declaration *declaration = declaration_of(claims->pool->declarations, id);
  start = claims->lists.count;
  for (uint32_t i = 0; declaration->validity != SUPPORT_NONE && i < declaration->setting_count;
       i++) {
    uint32_t effect = intern_effect(claims, id, &declaration->settings[i]);
    VEC_PUSH(heap, &claims->lists, effect);
  }
  VEC_PUSH(heap, &claims->lists, 0);
  map_set(heap, &claims->effect_lists, id, start);
  return claims->lists.items + start;
}

static void add_subject(Claims *claims, Situation situation, SelectorId flat, SelectorId written) {
  Env *env = claims->pool->env;
  uint32_t id = 0;
  if (situation.conditions || situation.layer || situation.scope) {
    // Numbers from this map are told from conditions by the top bit.
    id = number_key(env, &claims->situation_ids, pair_key(situation.conditions, situation.layer));
    id = number_key(env, &claims->situation_ids, pair_key(id | 1U << 31, situation.scope));
  }
  uint32_t subject = number_key(env, &claims->subject_ids, pair_key(id, flat));
  if (subject == claims->subjects.count) {
    VEC_PUSH(&env->heap, &claims->subjects, (Subject){situation, flat, {0, 0}});
  }
  claims->subjects.items[subject].written[claims->version] = written;
  VEC_PUSH(&env->heap, &claims->rule_subjects, subject);
  env->ticks += 3;
}

// Subjects are flat and without :is() wherever that is exact, so that nesting does not count.
static void add_flat_subjects(Claims *claims, Situation situation, SelectorId written) {
  Selectors *selectors = claims->pool->selectors;
  Refs *flat = &claims->flat, *parts = &claims->parts;
  flat->count = 0;
  if (!selectors_flatten(selectors, written, flat)) {
    VEC_PUSH(&selectors->env->heap, flat, (Ref){written, NOWHERE});
  }
  for (uint32_t i = 0; i < flat->count; i++) {
    parts->count = 0;
    if (!selectors_expand(selectors, flat->items[i].id, parts)) {
      add_subject(claims, situation, flat->items[i].id, written);
    }
    for (uint32_t j = 0; j < parts->count; j++) {
      add_subject(claims, situation, parts->items[j].id, written);
    }
  }
}

static void gather_subjects(Claims *claims, const Item *item) {
  Selectors *selectors = claims->pool->selectors;
  Situation situation = situation_of(&claims->situations, item);
  claims->rule_subjects.count = 0;
  if (situation.dropped) return;
  if (claims->whole_lists.count && is_long_list(item) &&
      map_get(&claims->whole_lists, list_of(claims, item)) == 1) {
    SelectorId whole = selectors_self(selectors, list_of(claims, item));
    if (selector_of(selectors, whole)->weight_count) {
      add_subject(claims, situation, whole, whole);
      return;
    }
  }
  for (uint32_t i = 0; i < item->selector_count; i++) {
    add_flat_subjects(claims, situation, item->selectors[i].id);
  }
}

static void gather_rule(Claims *claims, const Item *item) {
  Env *env = claims->pool->env;
  Ids *declarations = &claims->declarations[claims->version];
  gather_subjects(claims, item);
  for (uint32_t i = 0; i < item->declaration_count && !claims->too_large; i++) {
    for (const uint32_t *effect = effects_of(claims, item->declarations[i].id); *effect; effect++) {
      for (uint32_t j = 0; j < claims->rule_subjects.count; j++) {
        uint32_t subject = claims->rule_subjects.items[j];
        ClaimId id = number_key(env, &claims->claim_ids, pair_key(subject, *effect));
        if (id == claims->all.count) {
          VEC_PUSH(&env->heap, &claims->all, (Claim){subject, *effect, {0, 0}});
        }
        claims->all.items[id].places[claims->version] = declarations->count;
      }
      env->ticks += 1 + 2 * claims->rule_subjects.count;
    }
    VEC_PUSH(&env->heap, declarations, item->declarations[i].id);
    claims->too_large = claims->all.count > MOST_CLAIMS;
  }
}

bool claims_gather(Claims *claims) {
  Env *env = claims->pool->env;
  do {
    const Sheet *sheet = claims->sheets[claims->version];
    if (claims->next_item == sheet->items.count) {
      if (claims->version == AFTER) return true;
      claims->version = AFTER;
      claims->next_item = 0;
      continue;
    }
    const Item *item = &sheet->items.items[claims->next_item++];
    if (item->kind == ITEM_RULE) gather_rule(claims, item);
    if (item->kind == ITEM_BARRIER && item->text) {
      VEC_PUSH(&env->heap, &claims->barriers[claims->version],
               claims->declarations[claims->version].count);
    }
    env->ticks++;
  } while (!claims->too_large && !env_should_yield(env));
  return claims->too_large;
}

Str claim_longhand_name(const Claims *claims, ClaimId id) {
  const Effect *effect = claim_effect(claims, id);
  uint32_t longhand = effect->setting.longhand;
  if (longhand < table_property_count) return property_name((PropertyId)longhand);
  return env_text(claims->pool->env,
                  declaration_of(claims->pool->declarations, effect->declaration)->name);
}

uint32_t claims_stretch(const Claims *claims, Version version, uint32_t place) {
  uint32_t low = 0, high = claims->barriers[version].count;
  while (low < high) {
    uint32_t middle = (low + high) / 2;
    if (claims->barriers[version].items[middle] <= place) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

void claims_free(Claims *claims) {
  Heap *heap = &claims->pool->env->heap;
  Map *maps[] = {&claims->situation_ids, &claims->subject_ids, &claims->effect_ids,
                 &claims->claim_ids,     &claims->whole_lists, &claims->effect_lists};
  Ids *lists[] = {&claims->declarations[BEFORE],
                  &claims->declarations[AFTER],
                  &claims->barriers[BEFORE],
                  &claims->barriers[AFTER],
                  &claims->lists,
                  &claims->rule_subjects};
  for (uint32_t i = 0; i < COUNT_OF(maps); i++) map_free(heap, maps[i]);
  for (uint32_t i = 0; i < COUNT_OF(lists); i++) VEC_FREE(heap, lists[i]);
  situations_free(&claims->situations);
  VEC_FREE(heap, &claims->subjects);
  VEC_FREE(heap, &claims->effects);
  VEC_FREE(heap, &claims->all);
  VEC_FREE(heap, &claims->flat);
  VEC_FREE(heap, &claims->parts);
}
