// https://drafts.csswg.org/selectors-4/#grammar
#include "selector/state.h"

// Arguments that lie deeper are kept as tokens.
enum { MAX_ARGUMENT_DEPTH = 24 };

typedef struct {
  Selectors *selectors;
  Arena *arena;
  Tokens tokens;
  uint32_t at, depth;
} Reader;

static bool read_complex(Reader *reader, Complex *out);

static const Token *peek(const Reader *reader, uint32_t ahead) {
  static const Token end = {.text = {"", 0}, .span = 1, .kind = TOKEN_END};
  uint32_t index = reader->at + ahead;
  return index < reader->tokens.count ? &reader->tokens.items[index] : &end;
}

static bool is_tight(const Token *token) {
  return !(token->flags & TOKEN_SPACED);
}

// The tokens from `from` up to the reader's place, without the gaps that they do not need.
static Str text_since(const Reader *reader, uint32_t from) {
  const Token *first = &reader->tokens.items[from], *last = &reader->tokens.items[reader->at - 1];
  uint32_t length = first->text.length;
  bool whole = true;
  for (const Token *token = first + 1; token <= last && whole; token++) {
    whole = token->text.data == first->text.data + length;
    length += token->text.length;
  }
  if (whole) return (Str){first->text.data, length};
  Buffer *out = &reader->selectors->state->text;
  uint32_t start = out->length;
  for (const Token *token = first; token <= last; token++) {
    if (token > first && tokens_need_gap(token - 1, token)) print_space(out);
    buffer_add(out, token->text);
  }
  return take_text(reader->selectors, start);
}

static Detail *detail_of(const Reader *reader, Part *part) {
  if (!part->detail) part->detail = ARENA_NEW(reader->arena, Detail, 1);
  return part->detail;
}

static void resolve_prefix(const Reader *reader, Str prefix, Detail *detail) {
  const SelectorState *state = reader->selectors->state;
  detail->space_kind = SPACE_UNDECLARED;
  for (uint32_t i = 0; i < state->namespaces.count; i++) {
    if (!str_equal(state->namespaces.items[i].prefix, prefix)) continue;
    detail->space_kind = SPACE_NAMED;
    detail->space = state->namespaces.items[i].space;
  }
}

static bool is_name_or_star(const Token *token) {
  return token->kind == TOKEN_IDENT || token_is_delim(token, '*');
}

// A name or *, with any namespace prefix.
static bool read_qualified_name(Reader *reader, Part *part) {
  const Token *first = peek(reader, 0);
  uint32_t bar = is_name_or_star(first), from = reader->at;
  if (token_is_delim(peek(reader, bar), '|') && (!bar || is_tight(peek(reader, 1))) &&
      is_name_or_star(peek(reader, bar + 1)) && is_tight(peek(reader, bar + 1))) {
    Detail *detail = detail_of(reader, part);
    reader->at += bar + 1;
    detail->prefix = text_since(reader, from);
    detail->space_kind = bar ? SPACE_ANY : SPACE_NAMED;
    if (first->kind == TOKEN_IDENT) {
      resolve_prefix(reader, token_value(first, reader->arena), detail);
    }
  }
  const Token *name = peek(reader, 0);
  if (!is_name_or_star(name)) return false;
  if (name->kind == TOKEN_IDENT) part->name = token_value(name, reader->arena);
  reader->at++;
  return true;
}

static bool read_attribute(Reader *reader, Part *part) {
  Detail *detail = detail_of(reader, part);
  detail->space_kind = SPACE_NAMED;
  reader->at++;
  if (!read_qualified_name(reader, part) || !part->name.length) return false;
  const Token *token = peek(reader, 0);
  if (token->kind == TOKEN_DELIM) {
    part->symbol = token->text.data[0];
    if (part->symbol != '=') {
      const Token *equals = peek(reader, 1);
      if (!strchr("~|^$*", part->symbol) || !token_is_delim(equals, '=')) return false;
      // Browsers that read ~= as one token reject a comment in it.
      if (equals->flags & (TOKEN_SPACED | TOKEN_COMMENTED)) return false;
      reader->at++;
    }
    const Token *value = peek(reader, 1), *flag = peek(reader, 2);
    if (value->kind != TOKEN_IDENT && value->kind != TOKEN_STRING) return false;
    detail->value = token_value(value, reader->arena);
    reader->at += 2;
    if (flag->kind == TOKEN_IDENT) {
      Str letter = token_value(flag, reader->arena);
      if (str_among(letter, "i s") < 0) return false;
      detail->flag = ascii_lower(letter.data[0]);
      reader->at++;
    }
  }
  bool closed = peek(reader, 0)->kind == TOKEN_CLOSE_SQUARE;
  reader->at++;
  return closed;
}

static bool read_list(const Reader *outer, Tokens tokens, Part *part) {
  uint32_t count = 0;
  for (uint32_t at = 0; at <= tokens.count; at = tokens_find_comma(tokens, at) + 1) count++;
  Complex *arguments = ARENA_NEW(outer->arena, Complex, count);
  for (uint32_t i = 0, at = 0; i < count; i++) {
    uint32_t end = tokens_find_comma(tokens, at);
    Reader reader = {outer->selectors, outer->arena, tokens_slice(tokens, at, end), 0,
                     outer->depth + 1};
    if (!read_complex(&reader, &arguments[i])) return false;
    if (arguments[i].parts->kind == PART_COMBINATOR && !part_is(part, PSEUDO_HAS)) return false;
    at = end + 1;
  }
  part->detail->arguments = arguments;
  part->detail->argument_count = count;
  return true;
}

// Leaves the reader after the last token that belongs to the part's own text.
static bool read_nth(Reader *reader, Tokens inside, Part *part) {
  uint32_t of = 0;
  while (of < inside.count && !(inside.items[of].kind == TOKEN_IDENT &&
                                str_is(token_value(&inside.items[of], reader->arena), "of"))) {
    of += inside.items[of].span;
  }
  Detail *detail = part->detail;
  if (!nth_parse(reader->selectors->env, tokens_slice(inside, 0, of), &detail->step,
                 &detail->base)) {
    return false;
  }
  reader->at += of + 1;
  if (of == inside.count) return true;
  return !(pseudo_of(part)->group & NTH_OF_TYPE) &&
         read_list(reader, tokens_slice(inside, of + 1, inside.count), part);
}

static bool read_arguments(Reader *reader, Tokens inside, Part *part) {
  Detail *detail = detail_of(reader, part);
  if (reader->depth >= MAX_ARGUMENT_DEPTH) return false;
  switch (pseudo_of(part)->takes) {
  case TAKES_NAME:
    if (inside.count != 1 || inside.items->kind != TOKEN_IDENT) return false;
    detail->value = token_value(inside.items, reader->arena);
    reader->at += 2;
    return true;
  case TAKES_NTH: return read_nth(reader, inside, part);
  case TAKES_COMPOUND:
  case TAKES_LIST: return read_list(reader, inside, part);
  default: return false;
  }
}

static void read_function(Reader *reader, uint32_t from, Part *part) {
  const Token *opener = peek(reader, 0);
  uint32_t end = reader->at + opener->span;
  Buffer *out = &reader->selectors->state->text;
  uint32_t start = out->length;
  part->symbol = '(';
  reader->at++;
  if (!read_arguments(reader, tokens_inside(opener), part)) {
    part->pseudo = 0;
    part->detail = NULL;
    Tokens all = tokens_slice(reader->tokens, from, end);
    tokens_print(out, all, SPACES_TRIMMED);
    part->text = take_text(reader->selectors, start);
  } else {
    part->text = text_since(reader, from);
    if (part_is(part, PSEUDO_NTH) && part_argument_count(part) && !is_tight(peek(reader, 0))) {
      buffer_add(out, part->text);
      print_space(out);
      part->text = take_text(reader->selectors, start);
    }
  }
  reader->at = end;
}

static bool read_pseudo(Reader *reader, Part *part) {
  uint32_t from = reader->at++;
  bool element = peek(reader, 0)->kind == TOKEN_COLON && is_tight(peek(reader, 0));
  reader->at += element;
  const Token *name = peek(reader, 0);
  bool function = name->kind == TOKEN_FUNCTION;
  if (!is_tight(name) || (!function && name->kind != TOKEN_IDENT)) return false;
  part->name = token_value(name, reader->arena);
  element = element || (!function && pseudo_is_legacy(part->name));
  part->kind = element ? PART_PSEUDO_ELEMENT : PART_PSEUDO_CLASS;
  part->pseudo = pseudo_find(part->name, element, function);
  if (function) {
    read_function(reader, from, part);
  } else {
    reader->at++;
    part->text = text_since(reader, from);
  }
  return true;
}

static bool read_simple(Reader *reader, bool first, Part *part) {
  const Token *token = peek(reader, 0);
  uint32_t from = reader->at;
  if (token->kind == TOKEN_COLON) return read_pseudo(reader, part);
  if (token_is_delim(token, '.')) {
    const Token *name = peek(reader, 1);
    if (name->kind != TOKEN_IDENT || !is_tight(name)) return false;
    part->kind = PART_CLASS;
    part->name = token_value(name, reader->arena);
    reader->at += 2;
  } else if (token->kind == TOKEN_HASH) {
    if (!(token->flags & TOKEN_ID)) return false;
    part->kind = PART_ID;
    part->name = token_value(token, reader->arena);
    reader->at++;
  } else if (token->kind == TOKEN_OPEN_SQUARE) {
    part->kind = PART_ATTRIBUTE;
    if (!read_attribute(reader, part)) return false;
  } else if (token_is_delim(token, '&')) {
    part->kind = PART_NESTING;
    reader->at++;
  } else {
    part->kind = PART_TYPE;
    if (!first || !read_qualified_name(reader, part)) return false;
  }
  part->text = text_since(reader, from);
  return true;
}

static bool is_combinator(const Token *token) {
  return token_is_delim(token, '>') || token_is_delim(token, '+') || token_is_delim(token, '~');
}

static bool read_complex(Reader *reader, Complex *out) {
  uint32_t capacity = 0;
  for (uint32_t i = 0; i < reader->tokens.count; i += reader->tokens.items[i].span) {
    capacity += 1 + !is_tight(&reader->tokens.items[i]);
  }
  *out = (Complex){.parts = arena_take(reader->arena, capacity + 1, sizeof(Part))};
  bool in_compound = false;
  while (reader->at < reader->tokens.count) {
    const Token *token = peek(reader, 0);
    Part *part = &out->parts[out->count++];
    if (is_combinator(token)) {
      if (!in_compound && out->count > 1) return false;
      *part = (Part){.kind = PART_COMBINATOR, .symbol = token->text.data[0], .text = token->text};
      reader->at++;
      in_compound = false;
    } else if (in_compound && !is_tight(token)) {
      *part = (Part){.kind = PART_COMBINATOR, .symbol = ' ', .text = STR(" ")};
      in_compound = false;
    } else {
      *part = (Part){.name = STR("")};
      if (!read_simple(reader, !in_compound, part)) return false;
      in_compound = true;
    }
  }
  return in_compound;
}

// Whether more text could change the meaning of these tokens.
static bool is_cut_short(Tokens tokens, Str text) {
  for (uint32_t i = 0; i < tokens.count; i++) {
    const Token *token = &tokens.items[i];
    if (token->flags & TOKEN_UNCLOSED || token->kind == TOKEN_BAD_STRING) return true;
    if (token->kind == TOKEN_URL || token->kind == TOKEN_BAD_URL) return true;
    // tokenize takes the closers that it adds from elsewhere.
    if ((uintptr_t)token->text.data - (uintptr_t)text.data >= text.length) return true;
  }
  uint32_t backslashes = 0;
  while (backslashes < text.length && text.data[text.length - 1 - backslashes] == '\\') {
    backslashes++;
  }
  return backslashes % 2;
}

bool complex_parse(Selectors *selectors, Str text, Complex *out) {
  Reader reader = {selectors, &selectors->env->scratch, tokenize(selectors->env, text), 0, 0};
  selectors->env->ticks += 4 + reader.tokens.count;
  return !is_cut_short(reader.tokens, text) && read_complex(&reader, out);
}
