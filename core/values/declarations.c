#include "values/declarations.h"

#include "values/declarations_state.h"
#include "values/shorten.h"

Declarations *declarations_new(Env *env) {
  Declarations *all = ARENA_NEW(&env->arena, Declarations, 1);
  all->env = env;
  all->state = ARENA_NEW(&env->arena, DeclarationState, 1);
  all->state->text.heap = &env->heap;
  VEC_PUSH(&env->heap, &all->all, (Declaration){0});
  return all;
}

static void find_reverts(Env *env, Tokens value, Declaration *declaration) {
  for (const Token *token = value.items; token < value.items + value.count; token++) {
    if (token->kind != TOKEN_IDENT || token->text.length < sizeof "revert-rule" - 1) continue;
    int keyword = str_among(token_value(token, &env->scratch), "revert-layer revert-rule");
    declaration->reverts |= keyword >= 0;
    declaration->pins |= keyword == 1;
  }
}

static Atom print_value(Declarations *all, const Name *name, Tokens value) {
  Buffer *text = &all->state->text;
  text->length = 0;
  if (name->custom) {
    tokens_print(text, value, SPACES_KEPT);
    if (!text->length) buffer_add_char(text, ' ');
  } else {
    value_shorten(all->env, env_text(all->env, name->lower), value, text);
  }
  return env_intern(all->env, buffer_str(text));
}

static DeclarationId add(Declarations *all, const Name *name, Declaration declaration) {
  Env *env = all->env;
  Buffer *text = &all->state->text;
  text->length = 0;
  buffer_add(text, env_text(env, name->printed));
  buffer_add_char(text, ':');
  buffer_add(text, env_text(env, declaration.value));
  if (declaration.important) buffer_add(text, STR("!important"));
  declaration.name = name->printed;
  declaration.text = env_intern(env, buffer_str(text));
  declaration.length = text->length;
  declaration.custom = name->custom;
  declaration.wide = name->wide;

  Setting *settings = ARENA_NEW(&env->arena, Setting, name->setting_count);
  for (uint32_t i = 0; i < name->setting_count; i++) {
    settings[i] = name->settings[name->order[i]];
    settings[i].value = declaration.text;
  }
  declaration.settings = settings;
  declaration.setting_count = name->setting_count;
  VEC_PUSH(&env->heap, &all->all, declaration);
  return all->all.count - 1;
}

DeclarationId declarations_intern(Declarations *all, Str written, Str value, bool important) {
  Env *env = all->env;
  Map *known = &all->state->declarations;
  uint32_t index = declarations_name(all, written), head = index * 2 + important;
  uint64_t key = pair_key(head, env_intern(env, value));
  env->ticks += 3 + value.length / 32;
  DeclarationId id = map_get(known, key);
  if (id) return id;

  Name name = all->state->name_list.items[index];
  ArenaMark mark = arena_mark(&env->scratch);
  Tokens tokens = tokenize(env, value);
  Declaration declaration = {.important = important, .value = print_value(all, &name, tokens)};
  id = map_get(known, pair_key(head, declaration.value));
  if (!id) {
    find_reverts(env, tokens, &declaration);
    declaration.validity = name.ignored ? SUPPORT_NONE : SUPPORT_SOME;
    id = add(all, &name, declaration);
    map_set(&env->heap, known, pair_key(head, declaration.value), id);
  }
  arena_release(&env->scratch, mark);
  map_set(&env->heap, known, key, id);
  return id;
}

static bool groups_conflict(const Declaration *a, const Declaration *b) {
  const Setting *start = b->settings, *end = b->settings + b->setting_count;
  for (const Setting *mine = a->settings; mine < a->settings + a->setting_count; mine++) {
    while (start < end && start->group < mine->group) start++;
    for (const Setting *other = start; other < end && other->group == mine->group; other++) {
      if (settings_conflict(mine, other)) return true;
    }
  }
  return false;
}

bool declarations_conflict(const Declarations *all, DeclarationId a, DeclarationId b) {
  const Declaration *first = declaration_of(all, a), *second = declaration_of(all, b);
  if (a == b || first->important != second->important) return false;
  if ((first->wide || second->wide) && !first->custom && !second->custom) return true;
  return groups_conflict(first, second);
}
