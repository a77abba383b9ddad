#include "check/reach.h"

static bool holds_word(Str text, Str word) {
  for (uint32_t at = 0; at + word.length <= text.length; at++) {
    uint32_t same = 0, end = at + word.length;
    while (same < word.length &&
           ascii_lower(text.data[at + same]) == ascii_lower(word.data[same])) {
      same++;
    }
    if (same == word.length && (!at || !css_is_name((uint8_t)text.data[at - 1])) &&
        (end == text.length || !css_is_name((uint8_t)text.data[end]))) {
      return true;
    }
  }
  return false;
}

// A name may be in the document in another spelling, or without being written at all.
static bool may_hold_name(Env *env, Str html, const Token *token) {
  Str name = token_value(token, &env->scratch);
  for (uint32_t i = 0; i < name.length; i++) {
    if ((uint8_t)name.data[i] >= 0x7f || strchr("&<>\"'\\\n\r", name.data[i])) return true;
  }
  env->ticks += html.length / 16;
  return holds_word(html, name);
}

static bool may_hold(Env *env, Str html, const Token *token, const Token *previous) {
  if (token->kind == TOKEN_OPEN_SQUARE)
    return token[1].kind != TOKEN_IDENT || may_hold_name(env, html, token + 1);
  if (token->kind != TOKEN_IDENT && token->kind != TOKEN_HASH) return true;
  if (previous && previous->kind == TOKEN_COLON) {
    return str_contains(html, "data-taut-state") ||
           str_among(token->text, "hover active focus focus-visible focus-within target") < 0;
  }
  bool is_tag = token->kind == TOKEN_IDENT && !(previous && token_is_delim(previous, '.'));
  return (is_tag && str_among(token->text, "html head body style tbody tr colgroup") >= 0) ||
         may_hold_name(env, html, token);
}

bool selector_may_reach(Selectors *selectors, SelectorId id, Str html) {
  Env *env = selectors->env;
  Str text = env_text(env, selector_of(selectors, id)->text);
  if (selector_of(selectors, id)->opaque || str_contains(text, "|")) return true;
  ArenaMark mark = arena_mark(&env->scratch);
  Tokens tokens = tokenize(env, text);
  bool may = true;
  for (uint32_t i = 0; may && i < tokens.count; i += tokens.items[i].span) {
    may = may_hold(env, html, &tokens.items[i], i ? &tokens.items[i - 1] : NULL);
  }
  arena_release(&env->scratch, mark);
  return may;
}

bool subject_is_plain(Str html) {
  uint32_t tag = 0, at = 0;
  while (at < html.length && !str_starts(str_slice(html, at, html.length), "data-taut-subject")) {
    if (html.data[at++] == '<') tag = at;
  }
  uint32_t end = tag;
  while (end < at && css_is_name((uint8_t)html.data[end])) end++;
  return str_among(str_slice(html, tag, end),
                   "div span p a b i u s q em strong small code pre ul ol li dl dt dd h1 h2 h3 h4 "
                   "h5 h6 nav main section article aside header footer label blockquote") >= 0;
}

// Media types and widths alone, without `not`, which overlap_conditions_exclusive fully decides.
static bool is_plain_query(Env *env, Str head) {
  ArenaMark mark = arena_mark(&env->scratch);
  Tokens tokens = tokenize(env, head);
  bool plain = tokens.count > 1 && str_is(tokens.items[0].text, "@media");
  for (uint32_t i = 1; plain && i < tokens.count; i++) {
    const Token *token = &tokens.items[i];
    if (token->kind == TOKEN_DIMENSION) {
      Str unit = str_slice(token->text, token->digits, token->text.length);
      plain = str_among(unit, "px em rem") >= 0 && token_number(token) > 0;
    } else {
      plain = str_among(token->text,
                        "( ) : < > = and only screen print width min-width max-width") >= 0;
    }
  }
  arena_release(&env->scratch, mark);
  return plain;
}

bool conditions_reachable(Situations *situations, Conditions set) {
  Env *env = situations->pool->env;
  for (uint32_t i = 0; i < conditions_count(situations, set); i++) {
    if (!is_plain_query(env, env_text(env, conditions_head(situations, set, i)))) return false;
  }
  return !conditions_exclusive(situations, set, set);
}

static bool names_group(Claims *claims, Str text, uint32_t group) {
  Env *env = claims->pool->env;
  ArenaMark mark = arena_mark(&env->scratch);
  Tokens tokens = tokenize(env, text);
  bool named = false;
  for (uint32_t i = 1; !named && i < tokens.count; i++) {
    const Token *name = &tokens.items[i - 1];
    if (tokens.items[i].kind != TOKEN_COLON || name->kind != TOKEN_IDENT) continue;
    DeclarationId id =
        declarations_intern(claims->pool->declarations, name->text, STR("inherit"), false);
    const Declaration *declaration = declaration_of(claims->pool->declarations, id);
    named = str_is(name->text, "all");
    for (uint32_t j = 0; j < declaration->setting_count; j++) {
      named |= declaration->settings[j].group == group;
    }
  }
  arena_release(&env->scratch, mark);
  return named;
}

bool text_may_interfere(Claims *claims, ClaimId id, Str longhand, bool animated) {
  Env *env = claims->pool->env;
  for (Version version = BEFORE; version <= AFTER; version++) {
    for (uint32_t i = 0; i < claims->sheets[version]->items.count; i++) {
      const Item *item = &claims->sheets[version]->items.items[i];
      Str text = env_text(env, item->text);
      env->ticks += text.length / 4;
      if (str_starts(text, "@property") && holds_word(text, longhand)) return true;
      if (str_starts(text, "@namespace")) return true;
      if (str_starts(text, "@import") && str_contains(text, "data:")) return true;
      bool applies = item->kind == ITEM_BARRIER || (animated && str_contains(text, "keyframes "));
      if (applies && names_group(claims, text, claim_effect(claims, id)->setting.group))
        return true;
    }
  }
  return false;
}
