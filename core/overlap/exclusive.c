// assume.exclusive: lists of selectors of which no element matches two.
#include "overlap/state.h"

static void read_list(Overlap *overlap, Str text) {
  Env *env = overlap->selectors->env;
  Detail list;
  if (!selectors_kept_list(overlap->selectors, text, &list)) {
    env_fail(env, NOWHERE, "assume.exclusive holds a bad selector: %", text);
    return;
  }
  Exclusive exclusive = {list, ARENA_NEW(&env->arena, uint64_t, list.argument_count)};
  Automaton *automaton = &overlap->search.automaton;
  for (uint32_t i = 0; i < list.argument_count; i++) {
    const Complex *member = &list.arguments[i];
    if (parts_hold(member->parts, member->count) & HOLDS_ELEMENT) {
      env_fail(env, NOWHERE, "assume.exclusive is about elements, not pseudo-elements: %", text);
      return;
    }
    ArenaMark mark = arena_mark(&env->scratch);
    Signature signature = {0};
    automaton_reset(automaton, false);
    signature_describe(&overlap->search, automaton_add_tree(automaton, member, 0), &signature);
    exclusive.needs[i] = signature.needs;
    arena_release(&env->scratch, mark);
  }
  VEC_PUSH(&env->heap, &overlap->exclusives, exclusive);
}

void exclusives_read(Overlap *overlap) {
  const Options *options = &overlap->selectors->env->options;
  for (uint32_t i = 0; i < options->exclusive.count; i++)
    read_list(overlap, options->exclusive.items[i]);
}

bool exclusives_concern(const Overlap *overlap, uint64_t mentions) {
  for (uint32_t i = 0; i < overlap->exclusives.count; i++) {
    const Exclusive *exclusive = &overlap->exclusives.items[i];
    for (uint32_t j = 0; j < exclusive->list.argument_count; j++) {
      if (!exclusive->needs[j] || exclusive->needs[j] & mentions) return true;
    }
  }
  return false;
}

// Leaves out each selector that needs a name which the question never speaks of.
Goal exclusives_add(Overlap *overlap, uint64_t mentions) {
  Automaton *automaton = &overlap->search.automaton;
  Goal all = GOAL_TRUE;
  automaton->negations++;
  for (uint32_t i = 0; i < overlap->exclusives.count; i++) {
    const Exclusive *exclusive = &overlap->exclusives.items[i];
    Goal none = GOAL_TRUE, at_most_one = GOAL_TRUE;
    for (uint32_t j = 0; j < exclusive->list.argument_count; j++) {
      if (exclusive->needs[j] & ~mentions) continue;
      Goal fails = goal_not(automaton_add_tree(automaton, &exclusive->list.arguments[j], 0));
      at_most_one = automaton_or(automaton, automaton_and(automaton, fails, at_most_one), none);
      none = automaton_and(automaton, fails, none);
    }
    all = automaton_and(automaton, all, at_most_one);
  }
  automaton->negations--;
  return all;
}
