// Whether one element can pass a set of tests.
#include "overlap/model.h"

const Test *tests_find(const Automaton *automaton, const Goals *tests, TestKind kind,
                       bool negated) {
  for (; tests; tests = tests->next) {
    const Test *test = test_of(automaton, tests->goal);
    if (test->kind == kind && goal_is_negated(tests->goal) == negated) return test;
  }
  return NULL;
}

uint8_t type_modes(const Automaton *automaton, const Goals *tests) {
  enum { FOLDING = 0xaa }; // the modes with FOLD_NAMES
  const Test *name = tests_find(automaton, tests, TEST_NAME, false);
  const Test *space = tests_find(automaton, tests, TEST_SPACE, false);
  uint8_t modes = MODES_ALL;
  for (; tests; tests = tests->next) {
    const Test *test = test_of(automaton, tests->goal);
    bool negated = goal_is_negated(tests->goal);
    if (space && test->kind == TEST_SPACE && (test == space) == negated) return 0;
    if (!name || test->kind != TEST_NAME) continue;
    if (text_equal(test->name, name->name, true) == negated) modes &= ~FOLDING;
    if ((test == name) == negated) modes &= FOLDING;
  }
  return modes;
}

// Whether the language range `a` is `b` or the start of it.
static bool range_starts(Str a, Str b) {
  return a.length <= b.length && str_equal(a, str_slice(b, 0, a.length)) &&
         (a.length == b.length || b.data[a.length] == '-');
}

static Str primary_subtag(Str range) {
  const char *hyphen = memchr(range.data, '-', range.length);
  return hyphen ? str_slice(range, 0, (uint32_t)(hyphen - range.data)) : range;
}

Str element_language(const Automaton *automaton, const Goals *tests) {
  Str language = STR("");
  for (; tests; tests = tests->next) {
    const Test *test = test_of(automaton, tests->goal);
    if (test->kind != TEST_LANG || goal_is_negated(tests->goal)) continue;
    if (test->name.length > language.length) language = test->name;
  }
  return language;
}

static bool language_allows(const Test *lang, bool wanted, const Test *other, bool other_wanted,
                            Evidence *evidence) {
  // Only xml:lang can then give the language, and only an ancestor if that too is spoken for.
  if (other->kind == TEST_ATTRIBUTE && str_is(other->name, "lang")) {
    evidence->foreign = true;
    if (other->any_space || other->space.length) evidence->modes = 0;
  }
  if (other->kind != TEST_LANG || !wanted) return true;
  bool related = str_equal(primary_subtag(lang->name), primary_subtag(other->name));
  bool implied = range_starts(other->name, lang->name);
  // Firefox and Safari let a range skip subtags, so de-Latn-DE matches de-DE too. Chromium does
  // not.
  if (related && !implied && !range_starts(lang->name, other->name)) evidence->modes = 0;
  return other_wanted ? related : !implied;
}

static bool test_allows(const Test *test, bool wanted, const Test *other, bool other_wanted,
                        Evidence *evidence) {
  if (test->kind == TEST_LANG) return language_allows(test, wanted, other, other_wanted, evidence);
  if (!wanted || !other_wanted || test == other) return true;
  if (test->kind == TEST_HOST) return other->kind != TEST_NAME && other->kind != TEST_ATTRIBUTE;
  return other->kind != TEST_STATE || other->group != test->group;
}

bool element_is_possible(const Automaton *automaton, const Goals *tests, Evidence *evidence) {
  uint32_t attributes = 0;
  for (const Goals *link = tests; link; link = link->next) {
    const Test *test = test_of(automaton, link->goal);
    bool wanted = !goal_is_negated(link->goal);
    automaton->selectors->env->ticks++;
    attributes += test->kind == TEST_ATTRIBUTE;
    if (test->kind == TEST_OPAQUE || test->kind == TEST_COUNT_OF ||
        (test->kind == TEST_HOST && wanted)) {
      evidence->modes = 0;
    }
    evidence->foreign |=
        test->kind == TEST_SPACE || (wanted && (test->any_space || test->space.length));
    if (test->kind != TEST_LANG && test->kind != TEST_HOST &&
        !(test->kind == TEST_STATE && test->group)) {
      continue;
    }
    for (const Goals *rest = tests; rest; rest = rest->next) {
      const Test *other = test_of(automaton, rest->goal);
      if (!test_allows(test, wanted, other, !goal_is_negated(rest->goal), evidence)) return false;
    }
  }
  uint8_t modes = type_modes(automaton, tests);
  evidence->modes &= modes;
  if (modes && attributes > 1) modes &= attribute_modes(automaton, tests, evidence);
  return modes;
}
