#include "sheet/layers.h"

static Map *mentions_of(Lowering *lowering, ContextId id, uint64_t *key) {
  const Context *context = context_of(lowering->pool, id);
  *key = context->certain ? context->layer : id;
  return context->certain ? &lowering->certain_layers : &lowering->conditional_layers;
}

static void mention_layer(Lowering *lowering, ContextId id, uint32_t at) {
  enum { MENTIONED = 2 };
  uint64_t key = 0;
  Map *mentions = mentions_of(lowering, id, &key);
  if (map_get(&lowering->certain_layers, context_of(lowering->pool, id)->layer) == MENTIONED ||
      map_get(mentions, key) == MENTIONED) {
    return;
  }
  map_set(&lowering->pool->env->heap, mentions, key, MENTIONED);
  lower_item(lowering, (Item){.kind = ITEM_LAYER, .context = id, .at = at});
}

void lower_retract(Lowering *lowering, uint32_t count) {
  enum { RETRACTED = 1 };
  for (; lowering->sheet->items.count > count; lowering->sheet->items.count--) {
    const Item *item = &VEC_LAST(&lowering->sheet->items);
    if (item->kind != ITEM_LAYER) continue;
    uint64_t key = 0;
    Map *mentions = mentions_of(lowering, item->context, &key);
    map_set(&lowering->pool->env->heap, mentions, key, RETRACTED);
  }
}

// Whether the tokens are names such as `a.b` that need no escapes, with commas between.
static bool are_layer_names(Tokens tokens) {
  for (uint32_t i = 0; i < tokens.count; i++) {
    const Token *token = &tokens.items[i];
    if (i % 2) {
      if (token->kind == TOKEN_COMMA) continue;
      if (!token_is_delim(token, '.') || token->flags & TOKEN_SPACED) return false;
    } else if (token->kind != TOKEN_IDENT || token->flags & TOKEN_ESCAPED ||
               (i && token->flags & TOKEN_SPACED && token[-1].kind != TOKEN_COMMA) ||
               str_among(token->text, "initial inherit unset revert revert-layer revert-rule") >=
                   0) {
      return false;
    }
  }
  return tokens.count % 2;
}

static ContextId named_layer(Lowering *lowering, Tokens name, ContextId outer, uint32_t at) {
  Buffer *head = &lowering->writer.text;
  buffer_add_text(head, "@layer ");
  for (uint32_t i = 0; i < name.count; i++) buffer_add(head, name.items[i].text);
  Atom atom = env_intern(lowering->pool->env, buffer_str(head));
  Str text = str_slice(env_text(lowering->pool->env, atom), STR("@layer ").length, head->length);
  head->length = 0;
  ContextId id = pool_layer_context(lowering->pool, outer, atom, text, at);
  mention_layer(lowering, id, at);
  return id;
}

ContextId lower_layers(Lowering *lowering, const Node *rule, ContextId outer) {
  Env *env = lowering->pool->env;
  ArenaMark mark = arena_mark(&env->scratch);
  Tokens names = tokenize(env, rule->value);
  ContextId id = 0;
  if (are_layer_names(names) && (!rule->has_block || tokens_find_comma(names, 0) == names.count)) {
    for (uint32_t from = 0, to; from < names.count; from = to + 1) {
      to = tokens_find_comma(names, from);
      id = named_layer(lowering, tokens_slice(names, from, to), outer, lower_place(lowering, rule));
    }
  }
  arena_release(&env->scratch, mark);
  return id;
}
