#include "maxsat/formula.h"

void formula_clear(Formula *formula) {
  formula->variables = ALWAYS;
  formula->clause_count = formula->clause_start = formula->hard.count = formula->soft.count = 0;
}

void formula_free(Formula *formula) {
  VEC_FREE(formula->heap, &formula->hard);
  VEC_FREE(formula->heap, &formula->soft);
}

void formula_add(Formula *formula, Literal literal) {
  if (literal != NEVER) VEC_PUSH(formula->heap, &formula->hard, literal);
  if (literal) return;
  bool holds = false;
  for (uint32_t i = formula->clause_start; i < formula->hard.count; i++) {
    holds |= formula->hard.items[i] == ALWAYS;
  }
  if (holds) formula->hard.count = formula->clause_start;
  formula->clause_start = formula->hard.count;
  formula->clause_count += !holds;
}

void formula_require(Formula *formula, Literal a, Literal b, Literal c, Literal d) {
  Literal literals[] = {a, b, c, d, 0};
  for (uint32_t i = 0; i < COUNT_OF(literals); i++) formula_add(formula, literals[i]);
}

void formula_prefer(Formula *formula, Literal literal, uint32_t weight) {
  if (weight) VEC_PUSH(formula->heap, &formula->soft, (Soft){literal, weight});
}

static void add_number(Buffer *out, int64_t number, char after) {
  buffer_add_int(out, number);
  buffer_add_char(out, after);
}

void formula_print_wcnf(const Formula *formula, Buffer *out) {
  int64_t top = 1;
  for (uint32_t i = 0; i < formula->soft.count; i++) top += formula->soft.items[i].weight;
  buffer_add_text(out, "p wcnf ");
  add_number(out, formula->variables, ' ');
  add_number(out, 1 + (int64_t)formula->clause_count + formula->soft.count, ' ');
  add_number(out, top, '\n');
  add_number(out, top, ' ');
  buffer_add_text(out, "1 0\n");
  for (uint32_t i = 0; i < formula->hard.count; i++) {
    if (!i || !formula->hard.items[i - 1]) add_number(out, top, ' ');
    add_number(out, formula->hard.items[i], formula->hard.items[i] ? ' ' : '\n');
  }
  for (uint32_t i = 0; i < formula->soft.count; i++) {
    add_number(out, formula->soft.items[i].weight, ' ');
    add_number(out, formula->soft.items[i].literal, ' ');
    buffer_add_text(out, "0\n");
  }
}

static void add_literal(Buffer *out, Literal literal) {
  buffer_add_text(out, literal < 0 ? "(not v" : " v");
  add_number(out, literal < 0 ? -literal : literal, literal < 0 ? ')' : ' ');
}

void formula_print_smt(const Formula *formula, uint32_t rlimit, Buffer *out) {
  buffer_add_text(out, "(push)(set-option :rlimit ");
  add_number(out, rlimit, ')');
  for (Literal variable = ALWAYS; variable <= formula->variables; variable++) {
    buffer_add_text(out, "(declare-const");
    add_literal(out, variable);
    buffer_add_text(out, "Bool)");
  }
  buffer_add_text(out, "(assert v1)\n");
  for (uint32_t i = 0; i < formula->hard.count; i++) {
    if (!i || !formula->hard.items[i - 1]) buffer_add_text(out, "(assert(or");
    if (formula->hard.items[i]) add_literal(out, formula->hard.items[i]);
    if (!formula->hard.items[i]) buffer_add_text(out, "))");
  }
  for (uint32_t i = 0; i < formula->soft.count; i++) {
    buffer_add_text(out, "(assert-soft");
    add_literal(out, formula->soft.items[i].literal);
    buffer_add_text(out, ":weight ");
    add_number(out, formula->soft.items[i].weight, ')');
  }
  buffer_add_text(out, "\n(echo \"#\")(check-sat)(get-value(");
  for (Literal variable = ALWAYS; variable <= formula->variables; variable++)
    add_literal(out, variable);
  buffer_add_text(out, "))(set-option :rlimit 0)(pop)\n");
}

// The rest of the text after the first `c`, and in `part` what came before it.
static Str split_at(Str text, char c, Str *part) {
  uint32_t at = 0;
  while (at < text.length && text.data[at] != c) at++;
  *part = str_slice(text, 0, at);
  return str_slice(text, MIN(at + 1, text.length), text.length);
}

bool formula_read_model(Str *reply, bool *values, int32_t variables) {
  Str text, skipped;
  Str rest = split_at(*reply, '#', &skipped);
  split_at(rest, '#', &text);
  *reply = str_slice(rest, text.length, rest.length);
  text = split_at(text, '\n', &skipped);
  if (!str_starts(text, "sat")) return false;
  for (Literal variable = ALWAYS; variable <= variables; variable++) {
    text = split_at(split_at(text, 'v', &skipped), ' ', &skipped);
    values[variable] = str_starts(text, "true");
    if (!values[variable] && !str_starts(text, "false")) return false;
  }
  return true;
}
