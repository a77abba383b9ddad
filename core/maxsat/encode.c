#include "maxsat/encode.h"

#include "merge/windows.h"

enum { MOST_EDGES = 2048, MOST_RIVALS = 1 << 14 };

// A row or column of a rule that the biclique could take all the live edges of.
typedef struct {
  RuleId rule;
  Side side;
  uint32_t cell;
  uint32_t term; // among the biclique's, subjects first
  Span span;
  Literal trimmed;
} Line;

typedef struct {
  EdgeId id;
  Span span; // as far as rivals outside the biclique allow
  Literal moves, trimmed[2];
} Member;

typedef struct {
  Graph *graph;
  Env *env;
  Formula *formula;
  Encoding *out;
  const Ids *terms;
  uint32_t columns, member_count;
  Member *members;
  Map member_of;    // 1 + an index, by edge
  Vec(Keyed) rules; // the holders of its edges, in order; then all the rules that part slots
  Vec(Line) lines;
  Vec(uint64_t) rivals; // pairs of members
  Literal *past;
  Literal active; // a rule is added
} Encoder;

static Member *member_for(const Encoder *encoder, EdgeId id) {
  uint32_t index = map_get(&encoder->member_of, id);
  return index ? &encoder->members[index - 1] : NULL;
}

static RuleId holder_of(const Encoder *encoder, const Member *member) {
  return edge_of(encoder->graph, member->id)->rule;
}

static void add_rule(Encoder *encoder, RuleId id) {
  VEC_PUSH(&encoder->env->heap, &encoder->rules, (Keyed){label_of(encoder->graph, id), 0, id});
}

static void sort_rules(Encoder *encoder) {
  Keyed *rules = encoder->rules.items;
  uint32_t count = 0;
  sort_keyed(rules, encoder->rules.count);
  for (uint32_t i = 0; i < encoder->rules.count; i++) {
    if (!count || rules[count - 1].value != rules[i].value) rules[count++] = rules[i];
  }
  encoder->rules.count = count;
}

static void list_members(Encoder *encoder) {
  encoder->members = ARENA_NEW(&encoder->env->scratch, Member, encoder->member_count);
  for (uint32_t i = 0; i < encoder->member_count; i++) {
    EdgeId id =
        graph_find_edge(encoder->graph, encoder->terms[SUBJECTS].items[i / encoder->columns],
                        encoder->terms[DECLARATIONS].items[i % encoder->columns]);
    encoder->members[i] =
        (Member){.id = id, .span = {RULE_HEAD, RULE_TAIL}, .trimmed = {NEVER, NEVER}};
    map_set(&encoder->env->heap, &encoder->member_of, id, i + 1);
    add_rule(encoder, edge_of(encoder->graph, id)->rule);
  }
  sort_rules(encoder);
  encoder->env->ticks += 8 * (uint64_t)encoder->member_count;
}

static EdgeId edge_of_line(const Rule *rule, const Line *line, uint32_t i) {
  uint32_t columns = rule->counts[DECLARATIONS];
  return rule->edges[line->side == SUBJECTS ? line->cell * columns + i : i * columns + line->cell];
}

// Narrows the line's span to that of its edges. Returns false if it cannot be trimmed.
static bool survey_line(const Encoder *encoder, Line *line) {
  const Rule *rule = rule_of(encoder->graph, line->rule);
  bool live = false;
  for (uint32_t i = 0; i < rule->counts[!line->side]; i++) {
    EdgeId id = edge_of_line(rule, line, i);
    encoder->env->ticks++;
    if (edge_of(encoder->graph, id)->rule != line->rule) continue;
    const Member *member = member_for(encoder, id);
    if (!member) return false;
    uint32_t index = (uint32_t)(member - encoder->members);
    line->term = line->side == SUBJECTS ? index / encoder->columns
                                        : encoder->terms[SUBJECTS].count + index % encoder->columns;
    line->span = span_meet(encoder->graph, line->span, member->span);
    live = true;
  }
  return live;
}

static void list_lines(Encoder *encoder) {
  encoder->lines.count = 0;
  for (uint32_t i = 0; i < encoder->rules.count; i++) {
    RuleId id = encoder->rules.items[i].value;
    for (Side side = SUBJECTS; side <= DECLARATIONS; side++) {
      for (uint32_t cell = 0; cell < rule_of(encoder->graph, id)->counts[side]; cell++) {
        Line line = {.rule = id, .side = side, .cell = cell, .span = {RULE_HEAD, RULE_TAIL}};
        if (survey_line(encoder, &line) && !span_is_empty(encoder->graph, line.span)) {
          VEC_PUSH(&encoder->env->heap, &encoder->lines, line);
        }
      }
    }
  }
}

static uint32_t term_cost(const Encoder *encoder, uint32_t term) {
  uint32_t subjects = encoder->terms[SUBJECTS].count;
  return term_of(encoder->graph, term < subjects
                                     ? encoder->terms[SUBJECTS].items[term]
                                     : encoder->terms[DECLARATIONS].items[term - subjects])
      ->cost;
}

// The new rule writes each term once, so it can pay only if two lines of one term go, or a block.
static bool could_pay_at(const Encoder *encoder, RuleId gap, uint32_t *counts) {
  const Graph *graph = encoder->graph;
  uint32_t term_count = encoder->terms[SUBJECTS].count + encoder->columns, holders = 0;
  memset(counts, 0, term_count * sizeof *counts);
  RuleId last = RULE_HEAD;
  bool twice = false;
  for (uint32_t i = 0; i < encoder->lines.count; i++) {
    const Line *line = &encoder->lines.items[i];
    if (!span_holds(graph, line->span, gap)) continue;
    twice |= ++counts[line->term] > 1;
    holders += line->rule != last;
    last = line->rule;
  }
  encoder->env->ticks += encoder->lines.count / 2;
  return twice || (holders > 1 && rule_of(graph, last)->item.context);
}

static bool could_pay(const Encoder *encoder) {
  uint32_t *counts = ARENA_NEW(&encoder->env->scratch, uint32_t,
                               encoder->terms[SUBJECTS].count + encoder->columns);
  for (uint32_t i = 0; i < encoder->lines.count; i++) {
    RuleId gap = encoder->lines.items[i].span.low;
    if (i && gap == encoder->lines.items[i - 1].span.low) continue;
    if (could_pay_at(encoder, gap, counts)) return true;
  }
  return false;
}

static bool note_rival(void *data, EdgeId edge, EdgeId rival) {
  Encoder *encoder = data;
  uint32_t index = map_get(&encoder->member_of, rival);
  if (index && encoder->rivals.count <= MOST_RIVALS) {
    VEC_PUSH(&encoder->env->heap, &encoder->rivals,
             pair_key(map_get(&encoder->member_of, edge) - 1, index - 1));
  }
  return index;
}

static void find_rivals(Encoder *encoder) {
  for (uint32_t i = 0; i < encoder->member_count && encoder->rivals.count <= MOST_RIVALS; i++) {
    Member *member = &encoder->members[i];
    member->span.low = order_edge_bound(encoder->graph, member->id, EARLIER, note_rival, encoder);
    member->span.high = order_edge_bound(encoder->graph, member->id, LATER, note_rival, encoder);
  }
  sort_u64(encoder->rivals.items, encoder->rivals.count);
}

// Position

// Whether the new rule comes after this one, which is among those that part slots.
static Literal is_past(const Encoder *encoder, RuleId id) {
  uint32_t low = 0;
  for (uint32_t high = encoder->rules.count; low < high;) {
    uint32_t middle = (low + high) / 2;
    if (encoder->rules.items[middle].key < label_of(encoder->graph, id)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return encoder->past[low];
}

static RuleId cheapest_gap_between(const Encoder *encoder, RuleId from, RuleId to, uint32_t *cost) {
  const Graph *graph = encoder->graph;
  ContextId context = term_of(graph, encoder->terms[SUBJECTS].items[0])->context;
  RuleId best = from;
  *cost = UINT32_MAX;
  for (RuleId id = from; id != to && *cost; id = rule_of(graph, id)->next) {
    uint32_t detour = detour_cost(graph, id, context, rule_of(graph, id)->next);
    if (detour < *cost) best = id;
    *cost = MIN(*cost, detour);
    encoder->env->ticks++;
  }
  return best;
}

// Gaps that no holder or rival parts are one slot. `past` is the order encoding of the slot.
static void encode_slots(Encoder *encoder, Arena *arena) {
  Formula *formula = encoder->formula;
  for (uint32_t i = encoder->rules.count; i--;) {
    const Rule *holder = rule_of(encoder->graph, encoder->rules.items[i].value);
    add_rule(encoder, holder->previous);
    add_rule(encoder, holder->next);
  }
  for (uint32_t i = 0; i < encoder->member_count; i++) {
    add_rule(encoder, encoder->members[i].span.low);
    add_rule(encoder, encoder->members[i].span.high);
  }
  sort_rules(encoder);
  uint32_t slots = encoder->rules.count - 1;
  Literal *past = encoder->past = ARENA_NEW(arena, Literal, slots + 1);
  RuleId *gaps = ARENA_NEW(arena, RuleId, slots);
  for (uint32_t i = 0; i < slots; i++) past[i] = i ? formula_variable(formula) : ALWAYS;
  past[slots] = NEVER;
  for (uint32_t i = 0; i < slots; i++) {
    uint32_t cost = 0;
    gaps[i] = cheapest_gap_between(encoder, encoder->rules.items[i].value,
                                   encoder->rules.items[i + 1].value, &cost);
    formula_require(formula, -past[i + 1], past[i], NEVER, NEVER);
    if (!cost) continue;
    Literal here = formula_variable(formula);
    formula_require(formula, -encoder->active, -past[i], past[i + 1], here);
    formula_prefer(formula, -here, cost);
  }
  encoder->out->slot_count = slots;
  encoder->out->gaps = gaps;
  encoder->out->past = past;
}

// Terms, trimming and order

static Literal chosen(const Encoder *encoder, uint32_t member, Side side) {
  uint32_t term = side == SUBJECTS ? member / encoder->columns
                                   : encoder->terms[SUBJECTS].count + member % encoder->columns;
  return encoder->out->first_term + (Literal)term;
}

static void reward(Encoder *encoder, Literal literal, uint32_t bytes) {
  formula_prefer(encoder->formula, literal, bytes);
  encoder->out->rewards += bytes;
}

static void encode_lines(Encoder *encoder) {
  for (uint32_t l = 0; l < encoder->lines.count; l++) {
    Line *line = &encoder->lines.items[l];
    const Rule *rule = rule_of(encoder->graph, line->rule);
    line->trimmed = formula_variable(encoder->formula);
    reward(encoder, line->trimmed, term_cost(encoder, line->term));
    for (uint32_t i = 0; i < rule->counts[!line->side]; i++) {
      Member *member = member_for(encoder, edge_of_line(rule, line, i));
      if (member && holder_of(encoder, member) == line->rule)
        member->trimmed[line->side] = line->trimmed;
    }
  }
}

// An edge moves if it is trimmed, or if the new rule has it and comes later.
static void encode_member(Encoder *encoder, uint32_t index) {
  Formula *formula = encoder->formula;
  Member *member = &encoder->members[index];
  Literal moves = member->moves = formula_variable(formula);
  Literal subject = chosen(encoder, index, SUBJECTS),
          declaration = chosen(encoder, index, DECLARATIONS);
  Literal past = is_past(encoder, holder_of(encoder, member));
  for (Side side = SUBJECTS; side <= DECLARATIONS; side++) {
    formula_require(formula, -member->trimmed[side], moves, NEVER, NEVER);
    formula_require(formula, -moves, chosen(encoder, index, side), NEVER, NEVER);
  }
  formula_require(formula, -subject, -declaration, -past, moves);
  formula_require(formula, -moves, past, member->trimmed[SUBJECTS], member->trimmed[DECLARATIONS]);
  formula_require(formula, -moves, is_past(encoder, member->span.low), NEVER, NEVER);
  formula_require(formula, -moves, -is_past(encoder, member->span.high), NEVER, NEVER);
}

// An edge passes a rival only together with it.
static void encode_rivals(Encoder *encoder) {
  for (uint32_t i = 0; i < encoder->rivals.count; i++) {
    uint64_t pair = encoder->rivals.items[i];
    if (i && pair == encoder->rivals.items[i - 1]) continue;
    const Member *mover = &encoder->members[pair >> 32], *rival = &encoder->members[(uint32_t)pair];
    Literal past = is_past(encoder, holder_of(encoder, rival));
    bool later = order_precedes(encoder->graph, edge_of(encoder->graph, mover->id),
                                edge_of(encoder->graph, rival->id));
    formula_require(encoder->formula, -mover->moves, later ? -past : past, rival->moves, NEVER);
  }
}

// The chosen subjects must agree on the order of each two chosen declarations that conflict.
static void encode_order_of(Encoder *encoder, uint32_t a, uint32_t b) {
  const Graph *graph = encoder->graph;
  uint32_t rows = encoder->terms[SUBJECTS].count, forwards = 0;
  bool *precedes = ARENA_NEW(&encoder->env->scratch, bool, rows);
  for (uint32_t row = 0; row < rows; row++) {
    const Member *members = encoder->members + (size_t)row * encoder->columns;
    precedes[row] =
        order_precedes(graph, edge_of(graph, members[a].id), edge_of(graph, members[b].id));
    forwards += precedes[row];
  }
  if (!forwards || forwards == rows) return;
  Literal first = formula_variable(encoder->formula);
  for (uint32_t row = 0; row < rows; row++) {
    formula_require(encoder->formula, -chosen(encoder, row * encoder->columns, SUBJECTS),
                    -chosen(encoder, a, DECLARATIONS), -chosen(encoder, b, DECLARATIONS),
                    precedes[row] ? first : -first);
  }
}

static void encode_orderability(Encoder *encoder) {
  const Graph *graph = encoder->graph;
  const TermId *columns = encoder->terms[DECLARATIONS].items;
  for (uint32_t b = 1; encoder->terms[SUBJECTS].count > 1 && b < encoder->columns; b++) {
    for (uint32_t a = 0; a < b; a++) {
      if (declarations_conflict(graph->pool->declarations, term_of(graph, columns[a])->id,
                                term_of(graph, columns[b])->id)) {
        encode_order_of(encoder, a, b);
      }
    }
    encoder->env->ticks += b;
  }
}

// Where neighbouring rules all go, and the new one is not among them, their blocks may go too.
static void encode_stretch(Encoder *encoder, const Line *first, const Line *end) {
  const Graph *graph = encoder->graph;
  RuleId before = rule_of(graph, first->rule)->previous, after = rule_of(graph, end[-1].rule)->next;
  uint32_t bonus = detour_cost(graph, before, rule_of(graph, first->rule)->item.context, after);
  if (!bonus) return;
  Literal gone = formula_variable(encoder->formula);
  reward(encoder, gone, bonus);
  for (const Line *line = first; line < end; line++)
    formula_require(encoder->formula, -gone, line->trimmed, NEVER, NEVER);
  formula_require(encoder->formula, -gone, -is_past(encoder, before), is_past(encoder, after),
                  NEVER);
}

static void encode_stretches(Encoder *encoder) {
  const Line *lines = encoder->lines.items, *end = lines + encoder->lines.count, *first = lines;
  for (const Line *line = lines, *next = lines; line < end; line = next) {
    const Rule *rule = rule_of(encoder->graph, line->rule);
    while (next < end && next->rule == line->rule) next++;
    if (next - line < rule->counts[SUBJECTS] + rule->counts[DECLARATIONS]) {
      if (first < line) encode_stretch(encoder, first, line);
      first = next;
    } else if (next == end || next->rule != rule->next) {
      encode_stretch(encoder, first, next);
      first = next;
    }
  }
}

static void encode(Encoder *encoder, Arena *arena) {
  Formula *formula = encoder->formula;
  uint32_t clauses = formula->clause_count;
  *encoder->out = (Encoding){.first_term = formula->variables + 2};
  encoder->active = formula_variable(formula);
  for (Side side = SUBJECTS; side <= DECLARATIONS; side++) {
    const Ids *terms = &encoder->terms[side];
    encoder->out->terms[side] =
        (Ids){ARENA_COPY(arena, terms->items, terms->count), terms->count, 0};
    for (uint32_t i = 0; i < terms->count; i++) {
      Literal variable = formula_variable(formula);
      formula_require(formula, -variable, encoder->active, NEVER, NEVER);
      formula_prefer(formula, -variable, term_of(encoder->graph, terms->items[i])->cost);
    }
  }
  encode_slots(encoder, arena);
  encode_lines(encoder);
  for (uint32_t i = 0; i < encoder->member_count; i++) encode_member(encoder, i);
  encode_rivals(encoder);
  encode_orderability(encoder);
  encode_stretches(encoder);
  encoder->env->ticks += 4 * (uint64_t)(formula->clause_count - clauses);
}

static EncodeStatus survey(Encoder *encoder) {
  list_members(encoder);
  if (encoder->rules.count < 2) return CANNOT_PAY;
  list_lines(encoder);
  if (!could_pay(encoder)) return CANNOT_PAY;
  if (encoder->member_count > MOST_EDGES) return TOO_LARGE;
  find_rivals(encoder);
  if (encoder->rivals.count > MOST_RIVALS) return TOO_LARGE;
  list_lines(encoder);
  return could_pay(encoder) ? ENCODED : CANNOT_PAY;
}

EncodeStatus biclique_encode(Graph *graph, const Ids terms[2], Formula *formula, Arena *arena,
                             Encoding *out) {
  Env *env = graph->pool->env;
  ArenaMark mark = arena_mark(&env->scratch);
  Encoder encoder = {.graph = graph,
                     .env = env,
                     .formula = formula,
                     .out = out,
                     .terms = terms,
                     .columns = terms[DECLARATIONS].count,
                     .member_count = terms[SUBJECTS].count * terms[DECLARATIONS].count};
  EncodeStatus status = survey(&encoder);
  if (status == ENCODED) encode(&encoder, arena);
  map_free(&env->heap, &encoder.member_of);
  VEC_FREE(&env->heap, &encoder.rules);
  VEC_FREE(&env->heap, &encoder.lines);
  VEC_FREE(&env->heap, &encoder.rivals);
  arena_release(&env->scratch, mark);
  return status;
}

RuleId encoding_read(const Encoding *encoding, const bool *values, Arena *arena, Ids terms[2]) {
  const bool *value = values + encoding->first_term;
  for (Side side = SUBJECTS; side <= DECLARATIONS; side++) {
    terms[side] = (Ids){ARENA_NEW(arena, TermId, encoding->terms[side].count), 0, 0};
    for (uint32_t i = 0; i < encoding->terms[side].count; i++) {
      if (*value++) terms[side].items[terms[side].count++] = encoding->terms[side].items[i];
    }
  }
  uint32_t slot = 0;
  while (slot + 1 < encoding->slot_count && values[encoding->past[slot + 1]]) slot++;
  return encoding->gaps[slot];
}
