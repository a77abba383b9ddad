#include "shorthands/family.h"

static const struct {
  Expand *expand;
  Spell *spell;
} families[] = {
    [FAMILY_SIDES] = {sides_expand, sides_spell},
    [FAMILY_PAIR] = {pair_expand, sides_spell},
    [FAMILY_RADIUS] = {radius_expand, radius_spell},
    [FAMILY_PARTS] = {parts_expand, parts_spell},
    [FAMILY_BORDER] = {border_expand, border_spell},
    [FAMILY_LIST_STYLE] = {list_style_expand, parts_spell},
    [FAMILY_FLEX] = {flex_expand, flex_spell},
    [FAMILY_FONT] = {font_expand, font_spell},
    [FAMILY_BACKGROUND] = {background_expand, background_spell},
    [FAMILY_POSITION] = {position_expand, position_spell},
    [FAMILY_TRANSITION] = {transition_expand, transition_spell},
    [FAMILY_ANIMATION] = {animation_expand, animation_spell},
    [FAMILY_GRID_LINES] = {grid_lines_expand, grid_lines_spell},
};

void shorthands_list(Env *env, Ids *out) {
  for (PropertyId id = 1; id < table_property_count; id++) {
    const Property *property = property_of(id);
    if (!property->family || !targets_within(env, property->row)) continue;
    if (!targets_within(env, property->whole)) continue;
    VEC_PUSH(&env->heap, out, id);
    uint32_t at = out->count - 1;
    for (; at && property_of((PropertyId)out->items[at - 1])->set_count < property->set_count;
         at--) {
      out->items[at] = out->items[at - 1];
    }
    out->items[at] = id;
  }
}

static Shorthand shorthand_of(Declarations *all, PropertyId id) {
  return (Shorthand){all, id, property_of(id)->set_count, all->state->initial, &all->state->spelled,
                     NULL};
}

bool shorthand_expand(Declarations *all, PropertyId id, Tokens value, Atom *parts) {
  Shorthand shorthand = shorthand_of(all, id);
  shorthand.end = value.items + value.count;
  return value.count && families[property_of(id)->family].expand(&shorthand, value, parts);
}

static bool is_wide_keyword(Str text) {
  return str_among(text, "inherit initial unset revert") >= 0;
}

Str shorthand_spell(Declarations *all, PropertyId id, const Atom *parts) {
  Env *env = all->env;
  Shorthand shorthand = shorthand_of(all, id);
  bool alike = true;
  for (uint32_t i = 1; i < shorthand.count; i++) alike &= parts[i] == parts[0];
  Str first = env_text(env, parts[0]);
  if (alike && parts[0] != shorthand.initial && is_wide_keyword(first)) return first;
  if (!property_of(id)->family) return STR("");

  shorthand.out->length = 0;
  families[property_of(id)->family].spell(&shorthand, parts);
  env->ticks += 2 + shorthand.count;
  if (alike && parts[0] == shorthand.initial && shorthand.out->length > first.length &&
      targets_have(env, "types.global_keywords.initial")) {
    return first;
  }
  return str_copy(&env->scratch, buffer_str(shorthand.out));
}
