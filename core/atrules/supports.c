// @supports. A test is only trimmed, never respelled: it is there for browsers that fail it.
#include "atrules/conditions.h"
#include "values/shorten.h"

bool prelude_is_plain(Tokens prelude) {
  for (uint32_t i = 0; i < prelude.count; i++) {
    const Token *token = &prelude.items[i];
    if (token->flags & (TOKEN_ESCAPED | TOKEN_UNCLOSED) || token_is_delim(token, '\\') ||
        token->kind == TOKEN_BAD_STRING || token->kind == TOKEN_BAD_URL) {
      return false;
    }
  }
  return true;
}

void print_condition_gap(const Env *env, const Token *before, const Token *after, Buffer *out) {
  bool optional = token_opens(before) && after->kind == TOKEN_IDENT && targets_are_recent(env);
  if (optional || before->kind == TOKEN_COMMA || after->kind == TOKEN_COMMA) return;
  if (after->flags & TOKEN_SPACED) {
    buffer_add_char(out, ' ');
  } else if (after->flags & TOKEN_COMMENTED) {
    buffer_add_text(out, "/**/");
  }
}

static bool is_declaration(Tokens test) {
  return test.count > 2 && test.items[0].kind == TOKEN_IDENT && test.items[1].kind == TOKEN_COLON;
}

void print_declaration_test(Tokens test, Buffer *out) {
  if (!is_declaration(test)) {
    tokens_print(out, test, SPACES_KEPT);
    // Older browsers reject (--a:) and accept (--a: ).
    bool blank =
        test.count == 2 && test.items[0].kind == TOKEN_IDENT && test.items[1].kind == TOKEN_COLON;
    if (blank && test.items[2].flags & TOKEN_SPACED) buffer_add_char(out, ' ');
    return;
  }
  tokens_print(out, tokens_slice(test, 0, 1), SPACES_KEPT);
  buffer_add_char(out, ':');
  bool custom = str_starts(test.items[0].text, "--");
  tokens_print(out, tokens_slice(test, 2, test.count), custom ? SPACES_KEPT : SPACES_TRIMMED);
}

static bool starts_condition(Tokens tokens) {
  return tokens.count && (token_opens(tokens.items) || token_is_word(tokens.items, "not")) &&
         !is_declaration(tokens);
}

void print_supports_condition(Env *env, Tokens condition, Buffer *out) {
  if (!starts_condition(condition)) {
    print_declaration_test(condition, out);
    return;
  }
  const Token *before = NULL;
  for (uint32_t i = 0; i < condition.count; i += condition.items[i].span) {
    const Token *token = &condition.items[i];
    if (before) print_condition_gap(env, before, token, out);
    before = token;
    if (token->kind != TOKEN_OPEN_PAREN) {
      tokens_print(out, token_whole(token), SPACES_TRIMMED);
      continue;
    }
    buffer_add_char(out, '(');
    print_supports_condition(env, tokens_inside(token), out);
    buffer_add_char(out, ')');
  }
}

static bool declaration_holds(Declarations *declarations, Tokens test) {
  Buffer value = {.heap = &declarations->env->heap};
  bool simple = true;
  for (uint32_t i = 2; i < test.count; i++) {
    simple &= test.items[i].kind != TOKEN_SEMICOLON && !token_is_delim(&test.items[i], '!');
  }
  tokens_print(&value, tokens_slice(test, 2, test.count), SPACES_KEPT);
  DeclarationId id = declarations_intern(declarations, test.items->text, buffer_str(&value), false);
  buffer_free(&value);
  return simple && declaration_of(declarations, id)->validity == SUPPORT_ALL;
}

// Only "and" and "or" of bracketed tests are understood. Whatever is in brackets is valid, if
// perhaps false, so one true alternative is enough.
bool supports_always_holds(Declarations *declarations, Tokens condition) {
  bool any = false, all = true, conjunction = false, disjunction = false;
  for (uint32_t i = 0;; i++) {
    if (i >= condition.count || condition.items[i].kind != TOKEN_OPEN_PAREN) return false;
    Tokens inside = tokens_inside(&condition.items[i]);
    bool holds = is_declaration(inside) ? declaration_holds(declarations, inside)
                                        : supports_always_holds(declarations, inside);
    any |= holds;
    all &= holds;
    i += condition.items[i].span;
    if (i == condition.count) break;
    int connective = str_among(condition.items[i].text, "and or");
    if (connective < 0) return false;
    *(connective ? &disjunction : &conjunction) = true;
  }
  // Browsers from before 2020 drop the whole rule for a test that they cannot parse.
  bool lenient = targets_are_recent(declarations->env);
  return !(conjunction && disjunction) && (all || (disjunction && any && lenient));
}
