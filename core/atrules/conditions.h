// The conditions of @media, @container, @supports and @import.
#pragma once

#include "values/declarations.h"

void print_media_queries(Env *env, Tokens queries, Buffer *out);
void print_container_queries(Env *env, Tokens queries, Buffer *out);
void print_supports_condition(Env *env, Tokens condition, Buffer *out);
// What lies in the brackets of (display:grid) or style(--a:1). Its value keeps its tokens.
void print_declaration_test(Tokens test, Buffer *out);

bool media_always_holds(const Env *env, Tokens queries);
bool supports_always_holds(Declarations *declarations, Tokens condition);

// Whether there is no escape, as in the hack screen\9, and nothing that spoils a prelude.
bool prelude_is_plain(Tokens prelude);
// Writes the space between two parts of a condition, if some target needs it.
void print_condition_gap(const Env *env, const Token *before, const Token *after, Buffer *out);

static inline bool token_is_word(const Token *token, const char *lower) {
  return token->kind == TOKEN_IDENT && str_is(token->text, lower);
}

static inline Tokens token_whole(const Token *token) {
  return (Tokens){token, token->span};
}
