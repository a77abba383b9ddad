// A page in which one element matches two selectors.
#include "overlap/document.h"
#include "overlap/smt.h"
#include "overlap/state.h"

enum { WITNESS_EFFORT = 100000 };

// Leaves a model in the search, from Z3's reply if that settled the pair.
static bool find_model(Overlap *overlap, SelectorId a, SelectorId b) {
  Atom reply = map_get(&overlap->replies, unordered_key(a, b));
  if (!reply) return overlap_search(overlap, a, b, WITNESS_EFFORT) == FINDING_PROOF;
  Question question = overlap_pose(overlap, a, b, false);
  return smt_read(&overlap->search, question, env_text(overlap->selectors->env, reply)) ==
         FINDING_PROOF;
}

// Searches again, among the trees in which cells stand in rows and the body in the root.
static bool find_parsable(Overlap *overlap, SelectorId a, SelectorId b, Document *document) {
  Search *search = &overlap->search;
  Complex rules;
  Str space;
  if (selectors_default_namespace(overlap->selectors, &space) ||
      !complex_parse(overlap->selectors, document_content_model(), &rules)) {
    return false;
  }
  bool root_counts = search->automaton.root_counts;
  Question question = overlap_pose(overlap, a, b, true);
  search->automaton.root_counts = true;
  Goal parsable = automaton_add_tree(&search->automaton, &rules, 0);
  search->automaton.root_counts = root_counts;
  question.everywhere = automaton_and(&search->automaton, question.everywhere, parsable);
  return search_run(search, question, true, WITNESS_EFFORT) == FINDING_PROOF &&
         document_build(&search->automaton, &search->model, document) && !document->xml &&
         document_parses(document);
}

bool overlap_witness(Overlap *overlap, SelectorId a, SelectorId b, Buffer *html) {
  if (overlap_decide(overlap, a, b) != OVERLAP_YES) return false;
  Env *env = overlap->selectors->env;
  Search *search = &overlap->search;
  ArenaMark mark = arena_mark(&env->scratch);
  Document document, parsable;
  bool found =
      find_model(overlap, a, b) && document_build(&search->automaton, &search->model, &document);
  if (found && !document.xml && !document_parses(&document) &&
      find_parsable(overlap, a, b, &parsable)) {
    document = parsable;
  }
  bool element = selector_of(overlap->selectors, a)->has_element;
  Str note = element ? STR("Both match a pseudo-element of the subject.") : STR("");
  if (found) document_write(&document, note, html);
  arena_release(&env->scratch, mark);
  return found;
}
