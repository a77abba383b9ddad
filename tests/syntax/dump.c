// Prints what the tokenizer and the parser make of texts, as one line of JSON each, in the notation
// of css-parsing-tests. Standard input has, for each text, a line "<mode> <length>" and the text.
#include <stdio.h>
#include <stdlib.h>

#include "syntax/parser.h"

static const char *const kinds[] = {
    "EOF",        "whitespace", "comment", "ident",     "at-keyword", "hash",       "string",
    "bad-string", "url",        "bad-url", "delim",     "number",     "percentage", "dimension",
    "CDO",        "CDC",        "colon",   "semicolon", "comma",      "function",   "(",
    "[",          "{",          ")",       "]",         "}"};

static void print_text(const char *key, Str text) {
  printf("\"%s\":\"", key);
  for (uint32_t i = 0; i < text.length; i++) {
    uint8_t c = (uint8_t)text.data[i];
    printf(c < ' ' || c == '"' || c == '\\' ? "\\u%04x" : "%c", c);
  }
  printf("\",");
}

static void print_token(Env *env, const Token *token) {
  printf("{");
  print_text("raw", token->text);
  print_text("value", token_value(token, &env->scratch));
  if (token->digits) {
    print_text("digits", str_slice(token->text, 0, token->digits));
    printf("\"number\":%.15g,", MAX(MIN(token_number(token), 1e308), -1e308));
  }
  printf("\"kind\":\"%s\",\"flags\":%d,\"span\":%u}", kinds[token->kind], token->flags,
         token->span);
}

static void print_raw_tokens(Env *env, Str text) {
  printf("[");
  for (uint32_t at = 0; at < text.length;) {
    if (at) printf(",");
    Token token = lexer_next(text, &at);
    print_token(env, &token);
  }
  printf("]");
}

static void print_values(Env *env, Str text) {
  Tokens tokens = tokenize(env, text);
  printf("[");
  for (uint32_t i = 0; i < tokens.count; i++) {
    if (i) printf(",");
    print_token(env, &tokens.items[i]);
  }
  printf("]");
}

static void print_node(Env *env, const Node *node) {
  static const char *const names[] = {"rule", "at-rule", "declaration", "junk", "verbatim"};
  printf("{\"kind\":\"%s\",\"important\":%d,\"source\":", names[node->kind], node->important);
  print_values(env, node->source);
  printf(",\"value\":");
  print_values(env, node->value);
  printf(",\"hasBlock\":%d}", node->has_block);
}

static void print_nodes(Env *env, char mode, Str text) {
  Parser parser = {.env = env, .arena = &env->arena, .text = text};
  const Node *node = mode == 'c' ? parser_block_contents(&parser) : parser_next_rule(&parser);
  if (mode == 'r') node = node->children;
  printf("[");
  while (node) {
    print_node(env, node);
    node = mode == 's' ? parser_next_rule(&parser) : node->next;
    if (node) printf(",");
  }
  printf("]");
}

int main(void) {
  for (char line[32]; fgets(line, sizeof line, stdin);) {
    Env env;
    heap_init(&env.heap, NULL);
    env_init(&env);
    uint32_t length = (uint32_t)strtoul(line + 1, NULL, 10);
    char *data = HEAP_NEW(&env.heap, char, length);
    Str text = {data, (uint32_t)fread(data, 1, length, stdin)};
    if (line[0] == 't') {
      print_raw_tokens(&env, text);
    } else if (line[0] == 'v') {
      print_values(&env, text);
    } else {
      print_nodes(&env, line[0], text);
    }
    printf("\n");
    heap_free_all(&env.heap);
  }
  return 0;
}
