// Folds declarations of one block that together set all the longhands of a shorthand:
//   top:0;right:0;bottom:0;left:0   ->   inset:0
//   margin:0;margin-top:1px         ->   margin:1px 0 0
// A shorthand never comes to set more than they did, since another stylesheet may have set that.
// So the twelve longhands of `border` do not fold: it would also reset border-image.
#include "shorthands/dead.h"
#include "shorthands/shorthands.h"

enum { MAX_MEMBERS = 16, MAX_CANDIDATES = 16, MAX_FOLDS = 32, MAX_DISTANCE = 256 };

typedef struct {
  Declarations *all;
  Ref *block;
  uint32_t count;
  PropertyId shorthand;
  uint32_t member_count;
  uint32_t members[MAX_MEMBERS]; // ascending indexes in the block
} Fold;

static const Declaration *declaration_at(const Fold *fold, uint32_t index) {
  return declaration_of(fold->all, fold->block[index].id);
}

static bool belongs(const Fold *fold, uint32_t index, bool important) {
  const Declaration *declaration = declaration_at(fold, index);
  if (!declaration->foldable || declaration->important != important) return false;
  const Name *name = name_of(fold->all, declaration);
  for (uint32_t i = 0; i < name->shorthand_count; i++) {
    if (name->shorthands[i] == fold->shorthand) return true;
  }
  return false;
}

// What the last member to set the longhand gives it, or 0.
static Atom final_value(const Fold *fold, uint32_t longhand) {
  for (uint32_t i = fold->member_count; i--;) {
    const Declaration *member = declaration_at(fold, fold->members[i]);
    for (uint32_t j = 0; j < member->setting_count; j++) {
      if (member->settings[j].longhand == longhand) return member->settings[j].value;
    }
  }
  return 0;
}

static bool is_member(const Fold *fold, uint32_t index) {
  for (uint32_t i = 0; i < fold->member_count; i++) {
    if (fold->members[i] == index) return true;
  }
  return false;
}

// Whether every member can move to `place` without crossing a declaration that competes with it.
static bool can_gather(const Fold *fold, uint32_t place) {
  for (uint32_t i = 0; i < fold->member_count; i++) {
    uint32_t member = fold->members[i];
    for (uint32_t other = MIN(member, place); other < MAX(member, place); other++) {
      fold->all->env->ticks++;
      if (declarations_conflict(fold->all, fold->block[member].id, fold->block[other].id) &&
          !is_member(fold, other)) {
        return false;
      }
    }
  }
  return true;
}

// The one declaration that sets exactly what the members do, or 0.
static DeclarationId combine(const Fold *fold) {
  Env *env = fold->all->env;
  Atom parts[MAX_SETTINGS];
  for (uint32_t i = 0; i < property_of(fold->shorthand)->set_count; i++) {
    parts[i] = final_value(fold, property_link(fold->shorthand, i));
    if (!parts[i]) return 0;
  }
  ArenaMark mark = arena_mark(&env->scratch);
  Str value = shorthand_spell(fold->all, fold->shorthand, parts);
  bool important = declaration_at(fold, fold->members[0])->important;
  DeclarationId id = value.length ? declarations_intern(fold->all, property_name(fold->shorthand),
                                                        value, important)
                                  : 0;
  arena_release(&env->scratch, mark);

  const Declaration *folded = declaration_of(fold->all, id);
  if (!folded->foldable) return 0;
  for (uint32_t i = 0; i < folded->setting_count; i++) {
    if (final_value(fold, folded->settings[i].longhand) != folded->settings[i].value) return 0;
  }
  return id;
}

static bool fold_members(Fold *fold) {
  if (fold->members[fold->member_count - 1] - fold->members[0] > MAX_DISTANCE) return false;
  fold->all->env->ticks += 4 * (uint64_t)fold->member_count;
  DeclarationId id = combine(fold);
  if (!id) return false;
  uint32_t length = 0;
  for (uint32_t i = 0; i < fold->member_count; i++) {
    length += declaration_at(fold, fold->members[i])->length + (i > 0);
  }
  if (declaration_of(fold->all, id)->length >= length) return false;
  uint32_t place = fold->members[0];
  if (!can_gather(fold, place)) {
    place = fold->members[fold->member_count - 1];
    if (!can_gather(fold, place)) return false;
  }

  Ref folded = {id, fold->block[fold->members[0]].at};
  uint32_t kept = 0;
  for (uint32_t i = 0; i < fold->count; i++) {
    if (i == place || !is_member(fold, i))
      fold->block[kept++] = i == place ? folded : fold->block[i];
  }
  fold->count = kept;
  return true;
}

// Tries all that belong to the shorthand, and then the shorthand itself with each later one.
static bool fold_shorthand(Fold *fold, bool important) {
  uint32_t found[MAX_MEMBERS], count = 0;
  for (uint32_t i = 0; i < fold->count && count < MAX_MEMBERS; i++) {
    if (belongs(fold, i, important)) found[count++] = i;
  }
  fold->all->env->ticks += fold->count / 4;
  if (count < 2) return false;
  memcpy(fold->members, found, count * sizeof *found);
  fold->member_count = count;
  if (fold_members(fold)) return true;

  if (name_of(fold->all, declaration_at(fold, found[0]))->property != fold->shorthand) return false;
  fold->member_count = 2;
  for (uint32_t i = 1; count > 2 && i < count; i++) {
    fold->members[1] = found[i];
    if (fold_members(fold)) return true;
  }
  return false;
}

// Lists the shorthands that two or more declarations may cover, those that set most first.
static uint32_t find_candidates(const Fold *fold, uint64_t *candidates) {
  DeclarationState *state = fold->all->state;
  uint32_t count = 0, block = ++state->block;
  for (uint32_t i = 0; i < fold->count; i++) {
    const Declaration *declaration = declaration_at(fold, i);
    if (!declaration->foldable) continue;
    const Name *name = name_of(fold->all, declaration);
    for (uint32_t j = 0; j < name->shorthand_count; j++) {
      PropertyId id = name->shorthands[j];
      Coverage *coverage = &state->coverage[id];
      if (coverage->block != block) *coverage = (Coverage){block, 0, 0};
      uint32_t needed = property_of(id)->set_count;
      bool listed = coverage->declarations > 1 && coverage->longhands >= needed;
      coverage->longhands += name->set_count;
      if (++coverage->declarations > 1 && coverage->longhands >= needed && !listed &&
          count < MAX_CANDIDATES) {
        candidates[count++] = pair_key(MAX_SETTINGS - needed, id);
      }
    }
  }
  fold->all->env->ticks += 1 + fold->count / 2;
  if (count > 1) sort_u64(candidates, count);
  return count;
}

static bool fold_once(Fold *fold) {
  uint64_t candidates[MAX_CANDIDATES];
  uint32_t count = find_candidates(fold, candidates);
  for (uint32_t i = 0; i < count; i++) {
    fold->shorthand = (PropertyId)candidates[i];
    if (fold_shorthand(fold, false) || fold_shorthand(fold, true)) return true;
  }
  return false;
}

uint32_t declarations_fold(Declarations *all, Ref *block, uint32_t count) {
  if (count < 2) return count;
  Fold fold = {.all = all, .block = block, .count = block_drop_dead(all, block, count)};
  for (uint32_t folds = 0; folds < MAX_FOLDS && fold_once(&fold);) folds++;
  return fold.count;
}
