#include "atrules/atrules.h"

void atrule_print_head(Env *env, const Node *rule, Buffer *out) {
  ArenaMark mark = arena_mark(&env->scratch);
  Tokens prelude = tokenize(env, rule->value);
  buffer_add_char(out, '@');
  buffer_add(out, rule->name);
  if (prelude.count) buffer_add_text(out, str_is(rule->name, "charset") ? "  " : " ");
  tokens_print(out, prelude, SPACES_TRIMMED);
  arena_release(&env->scratch, mark);
}

bool atrule_always_holds(Env *env, const Node *rule) {
  (void)env;
  return str_is(rule->name, "media") && !rule->value.length;
}

Atom atrule_print_definition(Declarations *declarations, const Node *rule, Writer *out) {
  bool keyframes = str_ends(rule->name, "keyframes");
  if (!rule->has_block || (!keyframes && !str_is(rule->name, "font-face"))) return 0;
  buffer_add(&out->text, rule->source);
  return env_intern(declarations->env, keyframes ? STR("keyframes") : STR("font-face"));
}
