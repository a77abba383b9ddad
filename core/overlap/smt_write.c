#include <stdarg.h>

#include "overlap/smt.h"

enum { MAX_PATH = 20, MAX_QUERY_TESTS = 160, RESOURCE_LIMIT = 3000000 };

#define PUT(...) encoding_put(encoding, __VA_ARGS__)

void encoding_put(const Encoding *encoding, const char *text, ...) {
  va_list numbers;
  va_start(numbers, text);
  for (; *text; text++) {
    if (*text != '%') {
      buffer_add_char(encoding->out, *text);
      continue;
    }
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it is started above
    int number = va_arg(numbers, int);
    if (number < 0) buffer_add_text(encoding->out, "(- ");
    buffer_add_int(encoding->out, number < 0 ? -number : number);
    if (number < 0) buffer_add_char(encoding->out, ')');
  }
  va_end(numbers);
}

// The most elements beyond the first that each goal can need. Any other element can be left out of
// a document, or counted in a gap. Negated steps are granted, so they need none.
static uint32_t *count_steps(const Automaton *automaton) {
  uint32_t *steps =
      ARENA_NEW(&automaton->selectors->env->scratch, uint32_t, automaton->states.count * 2);
  for (Goal goal = 0; goal < automaton->states.count * 2; goal += 2) {
    const State *state = state_of(automaton, goal);
    if (state->kind >= STATE_UP) steps[goal] = MIN(1 + steps[state->second], MAX_PATH);
    if (state->kind != STATE_AND) continue;
    steps[goal] = MIN(steps[state->first] + steps[state->second], MAX_PATH);
    steps[goal + 1] = MAX(steps[goal_not(state->first)], steps[goal_not(state->second)]);
  }
  return steps;
}

bool encoding_plan(Encoding *encoding, const Automaton *automaton, Question question) {
  const uint32_t *steps = count_steps(automaton);
  bool *used = ARENA_NEW(&automaton->selectors->env->scratch, bool, automaton->states.count * 2);
  uint32_t nodes = 1 + steps[question.subject], tests = 0;
  *encoding = (Encoding){automaton, NULL, used, nodes, nodes, !steps[question.everywhere]};
  used[question.subject] = true;
  used[question.everywhere] |= encoding->everywhere;
  for (Goal goal = automaton->states.count * 2; goal--;) {
    const State *state = state_of(automaton, goal);
    bool negated = goal_is_negated(goal);
    if (!used[goal]) continue;
    if (state->kind == STATE_AND)
      used[state->first ^ negated] = used[state->second ^ negated] = true;
    if (state->kind >= STATE_UP && !negated) used[state->second] = true;
    if (state->kind != STATE_TEST) continue;
    const Test *test = test_of(automaton, goal);
    if (test->kind == TEST_COUNT && test->group & NTH_OF_TYPE) encoding->first_type = 0;
    tests++;
  }
  return nodes <= MAX_PATH && tests <= MAX_QUERY_TESTS;
}

static Goal goal_count(const Encoding *encoding) {
  return encoding->automaton->states.count * 2;
}

// l<i> says that the next node is an earlier sibling, s<i> that the node starts its row, r<i>
// numbers the row, and x that nothing was granted.
static void declare_path(const Encoding *encoding) {
  uint32_t nodes = encoding->nodes;
  PUT("(declare-const x Bool)(define-const e% Bool false)(define-const r0 Int 0)", nodes);
  PUT("(define-const s0 Bool true)\n");
  for (uint32_t i = nodes; i--;) {
    PUT("(declare-const e% Bool)(declare-const u% Bool)(declare-const t% Int)", i, i, i);
    PUT("(define-const l% Bool (not u%))(assert (=> l% e%))(assert (=> e% e%))", i, i, i, i + 1,
        i + 1, i);
    for (uint32_t k = encoding->first_type; k <= nodes; k++) {
      PUT("(declare-const b%_% Int)(declare-const a%_% Int)", k, i, k, i);
      PUT("(assert (and (>= b%_% 0) (>= a%_% 0)))", k, i, k, i);
    }
    for (Goal goal = 0; goal < goal_count(encoding); goal++) {
      if (encoding_uses_test(encoding, goal)) PUT("(declare-const g%_% Bool)", goal, i);
    }
    PUT("\n");
  }
  for (uint32_t i = 1; i < nodes; i++) {
    PUT("(define-const s% Bool u%)(define-const r% Int (+ r% (ite s% 1 0)))", i, i - 1, i, i - 1,
        i);
  }
  for (uint32_t i = 0; i < nodes; i++) {
    PUT("(assert (or (= t% %)", i, i);
    for (uint32_t j = 0; !encoding->first_type && j < i; j++) {
      PUT(" (and (= t% %) (= t% %) (= r% r%))", i, j, j, j, i, j);
    }
    PUT("))\n");
  }
}

// B<k>_<i> and A<k>_<i> count the siblings of type k before and after node i.
static void define_counts_of_type(const Encoding *encoding, uint32_t k) {
  for (uint32_t i = encoding->nodes; i--;) {
    PUT("(define-const B%_% Int (+ b%_% ", k, i, k, i);
    if (i + 1 < encoding->nodes)
      PUT("(ite l% (+ B%_% (ite (= t% %) 1 0)) 0)", i, k, i + 1, i + 1, k);
    PUT(" 0))");
  }
  PUT("(define-const A%_0 Int a%_0)", k, k);
  for (uint32_t i = 1; i < encoding->nodes; i++) {
    PUT("(define-const A%_% Int (ite s% a%_% ", k, i, i, k, i);
    PUT("(+ A%_% b%_% (ite (= t% %) 1 0))))", k, i - 1, k, i - 1, i - 1, k);
  }
  PUT("\n");
}

static void put_fill_sum(const Encoding *encoding, const char *term, uint32_t node) {
  PUT("(+ 0");
  for (uint32_t k = encoding->first_type; k <= encoding->nodes; k++) PUT(term, k, node);
  PUT(")");
}

// p<group>_<i> is the position that a test of that group of NTH_ flags looks at.
static void define_positions(const Encoding *encoding) {
  uint32_t nodes = encoding->nodes;
  for (uint32_t i = nodes; i--;) {
    PUT("(define-const G% Int ", i);
    put_fill_sum(encoding, " b%_%", i);
    PUT(")(define-const p%_% Int (+ 1 G%", NTH_FORWARD, i, i);
    if (i + 1 < nodes) PUT(" (ite l% p%_% 0)", i, NTH_FORWARD, i + 1);
    PUT("))");
  }
  for (uint32_t i = 0; i < nodes; i++) {
    PUT("(define-const p%_% Int (+ 1 (ite s% ", NTH_BACKWARD, i, i);
    put_fill_sum(encoding, " a%_%", i);
    PUT(i ? " (+ p%_% G%))))\n" : " 0)))\n", NTH_BACKWARD, i - 1, i - 1);
  }
  if (encoding->first_type) return;
  for (uint32_t k = 0; k < nodes; k++) define_counts_of_type(encoding, k);
  for (uint32_t i = 0; i < nodes * 2; i++) {
    uint32_t node = i / 2;
    PUT("(define-const p%_% Int (+ 1", NTH_OF_TYPE | (i % 2 ? NTH_BACKWARD : NTH_FORWARD), node);
    for (uint32_t k = 0; k <= node; k++) {
      PUT(i % 2 ? " (ite (= t% %) A%_% 0)" : " (ite (= t% %) B%_% 0)", node, k, k, node);
    }
    PUT("))\n");
  }
}

static void put_count(const Encoding *encoding, const Test *test, uint32_t node) {
  int group = test->group, step = test->step, base = test->base;
  if (!step) {
    PUT("(= p%_% %)", group, node, base);
    return;
  }
  PUT(step > 0 ? "(and (>= p%_% %)" : "(and (<= p%_% %)", group, node, base);
  PUT(" (= (mod (- p%_% %) %) 0))", group, node, base, step > 0 ? step : -step);
}

static void assert_test(const Encoding *encoding, Goal goal, uint32_t node) {
  const Test *test = test_of(encoding->automaton, goal);
  bool negated = goal_is_negated(goal);
  if (test->kind == TEST_COUNT) {
    PUT(negated ? "(assert (=> g%_% (not " : "(assert (=> g%_% (and ", goal, node);
    put_count(encoding, test, node);
    PUT(")))\n");
  }
  if (test->kind == TEST_OPAQUE || test->kind == TEST_COUNT_OF ||
      (test->kind == TEST_HOST && !negated)) {
    PUT("(assert (=> g%_% (not x)))", goal, node);
  }
  if (negated) return;
  if (test->kind == TEST_EMPTY && node) PUT("(assert (=> g%_% (not s%)))", goal, node, node);
  if (test->kind != TEST_ROOT) return;
  PUT("(assert (=> g%_% (and (not e%) (= p%_% 1) (= p%_% 1))))", goal, node, node + 1, NTH_FORWARD,
      node, NTH_BACKWARD, node);
}

static bool is_of_type(const Test *test) {
  return test->kind == TEST_NAME || test->kind == TEST_SPACE;
}

static bool is_unique(const Encoding *encoding, Goal a, Goal b) {
  const Test *x = test_of(encoding->automaton, a), *y = test_of(encoding->automaton, b);
  if (goal_is_negated(a) || goal_is_negated(b)) return false;
  if (x->kind == TEST_TARGET) return x == y;
  return encoding->automaton->selectors->env->options.unique_ids && tests_want_one_id(x, y);
}

static bool exclude_each_other(const Automaton *automaton, Goal a, Goal b) {
  const Goals rest = {b, NULL}, both = {a, &rest};
  Evidence evidence = {0};
  return a == goal_not(b) || (a != b && !element_is_possible(automaton, &both, &evidence));
}

static void assert_pair(const Encoding *encoding, Goal a, Goal b) {
  const Automaton *automaton = encoding->automaton;
  const Test *x = test_of(automaton, a), *y = test_of(automaton, b);
  bool exclusive = exclude_each_other(automaton, a, b), unique = is_unique(encoding, a, b);
  bool typed = !encoding->first_type && is_of_type(x) && is_of_type(y);
  bool whole_type = typed && x->kind != y->kind && !goal_is_negated(a) && !goal_is_negated(b);
  for (uint32_t i = 0; i < encoding->nodes; i++) {
    for (uint32_t j = 0; j < encoding->nodes; j++) {
      if (i == j ? exclusive : unique) {
        PUT("(assert (not (and g%_% g%_%)))", a, i, b, j);
      } else if (typed && exclusive) {
        PUT("(assert (not (and g%_% g%_% (= t% t%))))", a, i, b, j, i, j);
      } else if (whole_type && i < j) {
        PUT("(assert (=> (and g%_% g%_% g%_% g%_% (= r% r%)) (= t% t%)))", a, i, b, i, a, j, b, j,
            i, j, i, j);
      }
    }
  }
}

static void assert_tests(const Encoding *encoding) {
  for (Goal a = 0; a < goal_count(encoding); a++) {
    if (!encoding_uses_test(encoding, a)) continue;
    for (uint32_t i = 0; i < encoding->nodes; i++) assert_test(encoding, a, i);
    for (Goal b = a; b < goal_count(encoding); b++) {
      if (encoding_uses_test(encoding, b)) assert_pair(encoding, a, b);
    }
  }
}

static void put_step(const Encoding *encoding, Goal goal, uint32_t i) {
  const State *state = state_of(encoding->automaton, goal);
  uint32_t next = i + 1;
  if (next == encoding->nodes) {
    PUT("false");
  } else if (state->kind == STATE_LEFT && state->loop) {
    PUT("(and l% (or g%_% g%_%))", i, state->second, next, goal, next);
  } else if (state->kind == STATE_LEFT) {
    PUT("(and l% (= G% 0) g%_%)", i, i, state->second, next);
  } else {
    PUT("(and e% (or (and u% g%_%) ", next, i, state->second, next);
    PUT(state->loop ? "g%_%))" : "(and g%_% l%)))", goal, next, i);
  }
}

static void define_goal(const Encoding *encoding, Goal goal, uint32_t i) {
  const State *state = state_of(encoding->automaton, goal);
  bool negated = goal_is_negated(goal);
  PUT("(define-const g%_% Bool ", goal, i);
  if (state->kind == STATE_TRUE) {
    PUT(negated ? "false" : "true");
  } else if (state->kind == STATE_AND) {
    PUT(negated ? "(or g%_% g%_%)" : "(and g%_% g%_%)", state->first ^ negated, i,
        state->second ^ negated, i);
  } else if (state->kind == STATE_MAYBE || negated) {
    PUT("(not x)");
  } else {
    put_step(encoding, goal, i);
  }
  PUT(")\n");
}

static void ask_for_values(const Encoding *encoding) {
  PUT("(get-value (");
  for (uint32_t i = 0; i < encoding->nodes; i++) {
    PUT(" e% u% t%", i, i, i);
    for (uint32_t k = encoding->first_type; k <= encoding->nodes; k++)
      PUT(" b%_% a%_%", k, i, k, i);
    for (Goal goal = 0; goal < goal_count(encoding); goal++) {
      if (encoding_uses_test(encoding, goal)) PUT(" g%_%", goal, i);
    }
  }
  PUT("))\n");
}

bool smt_write(Search *search, Question question, Buffer *out) {
  Encoding plan, *encoding = &plan;
  if (!encoding_plan(encoding, &search->automaton, question)) return false;
  uint32_t start = out->length;
  encoding->out = out;
  // After a push Z3 solves on this thread, and a resource limit gives the same answer everywhere.
  PUT("(push)(set-option :rlimit %)\n", RESOURCE_LIMIT);
  declare_path(encoding);
  define_positions(encoding);
  assert_tests(encoding);
  encoding_add_words(encoding);
  for (uint32_t i = encoding->nodes; i--;) {
    for (Goal goal = 0; goal < goal_count(encoding); goal++) {
      if (encoding->used[goal] && !encoding_uses_test(encoding, goal))
        define_goal(encoding, goal, i);
    }
    PUT(encoding->everywhere ? "(assert (=> e% g%_%))\n" : "(assert (not x))\n", i,
        question.everywhere, i);
  }
  PUT("(assert (and e0 g%_0))\n(check-sat)\n(assert x)\n(check-sat)\n", question.subject);
  ask_for_values(encoding);
  PUT("(set-option :rlimit 0)(pop)\n");
  search->automaton.selectors->env->ticks += (out->length - start) / 4;
  return true;
}
