// Any bytes decode and parse, every node lies within its parent, and tokens survive printing.
#include "fuzz.h"
#include "input/decode.h"
#include "syntax/parser.h"

static bool lies_within(Str inner, Str outer) {
  return !inner.length ||
         (inner.data >= outer.data && inner.data + inner.length <= outer.data + outer.length);
}

static void check_printing(Env *env, Str text) {
  ArenaMark mark = arena_mark(&env->scratch);
  Buffer printed = {.heap = &env->heap};
  Tokens before = tokenize(env, text);
  tokens_print(&printed, before, SPACES_KEPT);
  Tokens after = tokenize(env, buffer_str(&printed));
  REQUIRE(before.count == after.count);
  for (uint32_t i = 0; i < before.count; i++) {
    const Token *was = &before.items[i], *is = &after.items[i];
    REQUIRE(was->kind == is->kind && was->span == is->span);
    if (was->kind == TOKEN_BAD_STRING || was->kind == TOKEN_BAD_URL) continue;
    REQUIRE(str_equal(token_value(was, &env->scratch), token_value(is, &env->scratch)));
  }
  buffer_free(&printed);
  arena_release(&env->scratch, mark);
}

static void check_nodes(Env *env, const Node *node, Str outer) {
  for (; node; node = node->next) {
    REQUIRE(lies_within(node->source, outer));
    REQUIRE(lies_within(node->name, node->source) && lies_within(node->value, node->source));
    check_printing(env, node->value);
    check_nodes(env, node->children, node->source);
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  Env env;
  heap_init(&env.heap, NULL);
  env_init(&env);
  bool had_mark = false;
  Str text = input_decode(&env, (Str){(const char *)data, (uint32_t)size}, &had_mark);
  REQUIRE(!memchr(text.data, 0, text.length) && !memchr(text.data, '\r', text.length));
  Parser parser = {.env = &env, .arena = &env.arena, .text = text};
  for (const Node *node; (node = parser_next_rule(&parser));) check_nodes(&env, node, text);
  REQUIRE(env.failed || parser.at == text.length);
  heap_free_all(&env.heap);
  return 0;
}
