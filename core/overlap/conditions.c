// Whether two @media, @supports or @container conditions can hold together. Each is a formula over
// facts, and every assignment to the facts is tried. A browser that does not know a feature takes
// it as neither true nor false, which can only make a condition fail.
#include "overlap/state.h"

enum { MAX_FACTS = 10, MAX_TERMS = 64, MAX_HEAD = 2000, ALWAYS = 0 };

// Those that have one value at a time. any-hover, any-pointer and color-gamut do not.
static const char single_valued[] =
    "orientation hover pointer prefers-color-scheme prefers-reduced-motion prefers-contrast "
    "prefers-reduced-transparency forced-colors inverted-colors scripting update";
static const char ranged[] =
    "width height inline-size block-size device-width device-height aspect-ratio resolution";

typedef enum { FACT_OTHER, FACT_VALUE, FACT_AT_LEAST, FACT_AT_MOST } FactKind;

typedef struct {
  FactKind kind;
  Str name;  // of a feature; all the text of another fact
  Str value; // a keyword, or a bound's unit
  double bound;
} Fact;

// A fact, or a conjunction of two earlier terms. Terms are referred to as index * 2 + negated.
typedef struct {
  bool is_fact;
  uint32_t first, second;
} Term;

typedef struct {
  Env *env;
  bool media, failed;
  Fact facts[MAX_FACTS];
  Term terms[MAX_TERMS];
  uint32_t fact_count, term_count;
} Formula;

static uint32_t add_term(Formula *formula, Term term) {
  formula->failed |= formula->term_count == MAX_TERMS;
  if (formula->failed) return ALWAYS;
  formula->terms[formula->term_count] = term;
  return formula->term_count++ * 2;
}

static uint32_t both(Formula *formula, uint32_t a, uint32_t b) {
  return add_term(formula, (Term){false, a, b});
}

static uint32_t either(Formula *formula, uint32_t a, uint32_t b) {
  return both(formula, a ^ 1, b ^ 1) ^ 1;
}

static uint32_t add_fact(Formula *formula, Fact fact) {
  uint32_t index = 0;
  for (const Fact *known = formula->facts; index < formula->fact_count; index++, known++) {
    if (known->kind == fact.kind && known->bound == fact.bound &&
        str_equal(known->name, fact.name) && str_equal(known->value, fact.value)) {
      break;
    }
  }
  formula->failed |= index == MAX_FACTS;
  if (formula->failed) return ALWAYS;
  if (index == formula->fact_count) formula->facts[formula->fact_count++] = fact;
  return add_term(formula, (Term){true, index, 0});
}

static uint32_t add_other(Formula *formula, const Token *first) {
  const Token *last = first + first->span - 1;
  Str text = {first->text.data, (uint32_t)(last->text.data + last->text.length - first->text.data)};
  return add_fact(formula, (Fact){FACT_OTHER, text, STR(""), 0});
}

static Str lower_name(const Formula *formula, const Token *token) {
  Arena *scratch = &formula->env->scratch;
  return str_lower(scratch, token_value(token, scratch));
}

static bool is_word(Tokens tokens, uint32_t at, const char *word) {
  return at < tokens.count && tokens.items[at].kind == TOKEN_IDENT &&
         str_is(tokens.items[at].text, word);
}

// A number, a dimension or a ratio.
static bool read_bound(const Formula *formula, Tokens tokens, uint32_t *at, Fact *fact) {
  if (*at >= tokens.count) return false;
  const Token *token = &tokens.items[(*at)++];
  if (token->kind != TOKEN_NUMBER && token->kind != TOKEN_DIMENSION) return false;
  fact->bound = token_number(token);
  fact->value = token->kind == TOKEN_DIMENSION ? lower_name(formula, token) : STR("");
  if (*at + 1 < tokens.count && token_is_delim(token + 1, '/') && token[2].kind == TOKEN_NUMBER) {
    double divisor = token_number(token + 2);
    if (!(divisor > 0)) return false;
    fact->bound /= divisor;
    *at += 2;
  }
  return fact->bound >= 0 && fact->bound < 1e5;
}

// Returns '<', '>' or '=', and 0 if there is none.
static char read_comparison(Tokens tokens, uint32_t *at, bool *or_equal) {
  if (*at >= tokens.count || tokens.items[*at].kind != TOKEN_DELIM) return 0;
  char sign = tokens.items[(*at)++].text.data[0];
  *or_equal = sign != '=' && *at < tokens.count && token_is_delim(&tokens.items[*at], '=');
  *at += *or_equal;
  return (char)(strchr("<>=", sign) ? sign : 0);
}

// feature < bound is the negation of feature >= bound.
static uint32_t add_comparison(Formula *formula, Fact fact, char sign, bool or_equal) {
  fact.kind = (sign == '>') == or_equal ? FACT_AT_LEAST : FACT_AT_MOST;
  if (sign != '=') return add_fact(formula, fact) ^ !or_equal;
  uint32_t at_least = add_comparison(formula, fact, '>', true);
  return both(formula, at_least, add_comparison(formula, fact, '<', true));
}

// (1px<width<=2px), or either half of it.
static bool read_range(Formula *formula, Tokens tokens, uint32_t *term) {
  uint32_t at = 0;
  Fact left = {0}, right = {0};
  char left_sign = 0, right_sign = 0;
  bool left_equal = false, right_equal = false;
  if (tokens.items->kind != TOKEN_IDENT) {
    if (!read_bound(formula, tokens, &at, &left)) return false;
    left_sign = read_comparison(tokens, &at, &left_equal);
    if (!left_sign || at == tokens.count || tokens.items[at].kind != TOKEN_IDENT) return false;
  }
  left.name = right.name = lower_name(formula, &tokens.items[at++]);
  if (at < tokens.count) {
    right_sign = read_comparison(tokens, &at, &right_equal);
    if (!right_sign || !read_bound(formula, tokens, &at, &right)) return false;
  }
  if (at < tokens.count || !(left_sign || right_sign) || str_among(left.name, ranged) < 0)
    return false;
  if (left_sign && left_sign != '=') left_sign = left_sign == '<' ? '>' : '<';
  *term = left_sign ? add_comparison(formula, left, left_sign, left_equal) : ALWAYS;
  if (right_sign)
    *term = both(formula, *term, add_comparison(formula, right, right_sign, right_equal));
  return true;
}

static bool read_feature(Formula *formula, Tokens tokens, uint32_t *term) {
  if (tokens.count < 3) return false;
  if (tokens.items[1].kind != TOKEN_COLON) return read_range(formula, tokens, term);
  if (tokens.items->kind != TOKEN_IDENT) return false;
  Fact fact = {FACT_VALUE, lower_name(formula, tokens.items), STR(""), 0};
  if (tokens.count == 3 && tokens.items[2].kind == TOKEN_IDENT) {
    if (str_among(fact.name, single_valued) < 0) return false;
    fact.value = lower_name(formula, &tokens.items[2]);
    *term = add_fact(formula, fact);
    return true;
  }
  char sign = '=';
  if (str_starts(fact.name, "min-") || str_starts(fact.name, "max-")) {
    sign = fact.name.data[1] == 'i' ? '>' : '<';
    fact.name = str_slice(fact.name, 4, fact.name.length);
  }
  uint32_t at = 2;
  if (str_among(fact.name, ranged) < 0 || !read_bound(formula, tokens, &at, &fact) ||
      at < tokens.count) {
    return false;
  }
  *term = add_comparison(formula, fact, sign, true);
  return true;
}

static bool read_condition(Formula *formula, Tokens tokens, uint32_t *term);

static bool read_operand(Formula *formula, Tokens tokens, uint32_t *at, uint32_t *term) {
  if (*at >= tokens.count) return false;
  const Token *opener = &tokens.items[*at];
  if (opener->kind != TOKEN_OPEN_PAREN && opener->kind != TOKEN_FUNCTION) return false;
  *at += opener->span;
  Tokens inside = tokens_inside(opener);
  bool understood =
      opener->kind == TOKEN_OPEN_PAREN && (read_condition(formula, inside, term) ||
                                           (formula->media && read_feature(formula, inside, term)));
  if (!understood) *term = add_other(formula, opener);
  return true;
}

static bool read_condition(Formula *formula, Tokens tokens, uint32_t *term) {
  uint32_t at = is_word(tokens, 0, "not");
  bool negated = at;
  if (!read_operand(formula, tokens, &at, term)) return false;
  *term ^= negated;
  bool any = is_word(tokens, at, "or");
  while (!negated && is_word(tokens, at, any ? "or" : "and")) {
    uint32_t next;
    at++;
    if (!read_operand(formula, tokens, &at, &next)) return false;
    *term = any ? either(formula, *term, next) : both(formula, *term, next);
  }
  return at == tokens.count;
}

// Old browsers matched types such as handheld or projection together with screen.
static uint32_t add_media_type(Formula *formula, const Token *token) {
  Str type = lower_name(formula, token);
  if (str_is(type, "all")) return ALWAYS;
  if (str_among(type, "screen print") < 0) return add_other(formula, token);
  return add_fact(formula, (Fact){FACT_VALUE, STR("type"), type, 0});
}

static bool read_query(Formula *formula, Tokens tokens, uint32_t *term) {
  bool negated = is_word(tokens, 0, "not");
  uint32_t at = negated || is_word(tokens, 0, "only"), rest = ALWAYS;
  if (at >= tokens.count || tokens.items[at].kind != TOKEN_IDENT) {
    return read_condition(formula, tokens, term);
  }
  uint32_t type = add_media_type(formula, &tokens.items[at++]);
  if (at < tokens.count &&
      !(is_word(tokens, at, "and") &&
        read_condition(formula, tokens_slice(tokens, at + 1, tokens.count), &rest))) {
    return false;
  }
  *term = both(formula, type, rest) ^ negated;
  return true;
}

static uint32_t read_query_list(Formula *formula, Tokens tokens) {
  uint32_t any = ALWAYS ^ 1;
  for (uint32_t at = 0, end; at <= tokens.count; at = end + 1) {
    uint32_t query = ALWAYS;
    end = tokens_find_comma(tokens, at);
    formula->failed |= !read_query(formula, tokens_slice(tokens, at, end), &query);
    any = either(formula, any, query);
  }
  return any;
}

// Chromium lets a length miss an inclusive bound by 1/64 px, so near bounds may both be met.
static bool is_clearly_above(const Fact *high, const Fact *low) {
  bool em = str_among(high->value, "em rem") >= 0;
  return high->bound - low->bound > (em ? 0.0049 : 0.0199);
}

static bool contradict(const Fact *a, bool a_holds, const Fact *b, bool b_holds) {
  if (!a->kind || !b->kind || !str_equal(a->name, b->name)) return false;
  if (a->kind == FACT_VALUE || b->kind == FACT_VALUE)
    return a->kind == b->kind && a_holds && b_holds;
  bool a_lower = (a->kind == FACT_AT_LEAST) == a_holds,
       b_upper = (b->kind == FACT_AT_MOST) == b_holds;
  if (!a_lower || !b_upper || !str_equal(a->value, b->value)) return false;
  return is_clearly_above(a, b) || (a->bound == b->bound && !a_holds && !b_holds);
}

static bool is_consistent(const Formula *formula, uint32_t truths) {
  for (uint32_t i = 0; i < formula->fact_count; i++) {
    for (uint32_t j = 0; j < formula->fact_count; j++) {
      if (i != j &&
          contradict(&formula->facts[i], truths >> i & 1, &formula->facts[j], truths >> j & 1)) {
        return false;
      }
    }
  }
  return true;
}

static bool is_satisfiable(const Formula *formula, uint32_t goal) {
  for (uint32_t truths = 0; truths < 1U << formula->fact_count; truths++) {
    bool values[MAX_TERMS * 2] = {true};
    for (uint32_t i = 1; i < formula->term_count; i++) {
      const Term *term = &formula->terms[i];
      bool value =
          term->is_fact ? truths >> term->first & 1 : values[term->first] && values[term->second];
      values[(size_t)i * 2 + !value] = true;
    }
    formula->env->ticks += 1 + formula->term_count / 4;
    if (values[goal] && is_consistent(formula, truths)) return true;
  }
  return false;
}

// Which container answers depends on the name and on the features asked for.
static bool ask_one_container(const Formula *formula) {
  for (uint32_t i = 0; i < formula->fact_count; i++) {
    const Fact *fact = &formula->facts[i];
    if (!fact->kind || !str_equal(fact->name, formula->facts->name)) return false;
  }
  return true;
}

// Leaves what follows the at-keyword, and any container's name.
static bool split_head(Env *env, Atom head, Str *keyword, Str *name, Tokens *rest) {
  Str text = env_text(env, head);
  if (text.length > MAX_HEAD) return false;
  Tokens tokens = tokenize(env, text);
  if (tokens.count < 2 || tokens.items->kind != TOKEN_AT_KEYWORD || tokens_depth(tokens) > 16)
    return false;
  const Token *last = &VEC_LAST(&tokens);
  if (last->text.data + last->text.length != text.data + text.length) return false;
  *keyword = tokens.items->text;
  bool named = str_is(*keyword, "@container") && tokens.items[1].kind == TOKEN_IDENT &&
               !is_word(tokens, 1, "not");
  *name = named ? tokens.items[1].text : STR("");
  *rest = tokens_slice(tokens, 1 + named, tokens.count);
  return true;
}

static bool are_exclusive(Env *env, Atom a, Atom b) {
  Str keywords[2], names[2];
  Tokens conditions[2];
  if (!split_head(env, a, &keywords[0], &names[0], &conditions[0]) ||
      !split_head(env, b, &keywords[1], &names[1], &conditions[1]) ||
      !text_equal(keywords[0], keywords[1], true) || !str_equal(names[0], names[1])) {
    return false;
  }
  enum { MEDIA, CONTAINER, SUPPORTS };
  int kind = str_among(keywords[0], "@media @container @supports");
  if (kind < 0) return false;
  Formula formula = {.env = env, .media = kind != SUPPORTS, .term_count = 1};
  uint32_t terms[2] = {ALWAYS, ALWAYS};
  for (uint32_t i = 0; i < 2; i++) {
    if (kind == MEDIA) terms[i] = read_query_list(&formula, conditions[i]);
    if (kind != MEDIA && !read_condition(&formula, conditions[i], &terms[i])) return false;
  }
  uint32_t goal = both(&formula, terms[0], terms[1]);
  return !formula.failed && (kind != CONTAINER || ask_one_container(&formula)) &&
         !is_satisfiable(&formula, goal);
}

bool overlap_conditions_exclusive(Overlap *overlap, Atom a, Atom b) {
  Env *env = overlap->selectors->env;
  uint64_t key = unordered_key(a, b);
  uint32_t known = map_get(&overlap->conditions, key);
  env->ticks++;
  if (known) return known == 2;
  ArenaMark mark = arena_mark(&env->scratch);
  bool exclusive = are_exclusive(env, a, b);
  arena_release(&env->scratch, mark);
  map_set(&env->heap, &overlap->conditions, key, 1 + exclusive);
  return exclusive;
}
