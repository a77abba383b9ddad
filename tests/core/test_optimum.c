// On small seeded sheets: Z3's optimum equals brute force, and the search in C nearly always does.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier): for popen

#include <stdlib.h>
#include <unistd.h>

#include "maxsat/maxsat.h"
#include "merge/join.h"
#include "merge/merge.h"
#include "sheet/print.h"
#include "sheet/read.h"
#include "test.h"

enum { SHEETS = 1000, SHEETS_FOR_Z3 = 150 };

static uint32_t pick(uint64_t *seed, uint32_t count) {
  return (uint32_t)(hash_mix((*seed)++) % count);
}

static void add_some(Buffer *css, uint64_t *seed, const char *const *words, uint32_t most,
                     char separator) {
  uint32_t chosen = 0;
  for (uint32_t count = 1 + pick(seed, most); count; count--) {
    uint32_t index = pick(seed, 5);
    if (chosen >> index & 1) continue;
    if (chosen) buffer_add_char(css, separator);
    buffer_add_text(css, words[index]);
    chosen |= 1U << index;
  }
}

static Str random_sheet(Env *env, uint64_t seed) {
  static const char *const selectors[] = {".a", ".menu", ".sidebar-item", "#b", "#content"};
  static const char *const declarations[] = {"top:0", "top:1px", "color:red", "color:tan",
                                             "visibility:hidden"};
  Buffer css = {.heap = &env->heap};
  seed <<= 16;
  bool blocks = pick(&seed, 4) == 0;
  for (uint32_t rules = 3 + pick(&seed, 5); rules; rules--) {
    bool block = blocks && pick(&seed, 2);
    if (block) buffer_add_text(&css, "@media print{");
    add_some(&css, &seed, selectors, 3, ',');
    buffer_add_char(&css, '{');
    add_some(&css, &seed, declarations, 3, ';');
    buffer_add_text(&css, block ? "}}" : "}");
  }
  return buffer_str(&css);
}

// Joining blocks and trimming dead terms take no new rule, so they are done first.
static Graph *graph_of(Env *env, uint64_t seed) {
  Sheet *sheet = ARENA_NEW(&env->arena, Sheet, 1);
  Pool *pool = pool_new(env);
  Reader *reader = reader_new(pool, random_sheet(env, seed), sheet, true);
  while (!reader_step(reader)) continue;
  Graph *graph = graph_builder_step(graph_builder_new(pool, sheet));
  Appraiser appraiser = appraiser_new(graph, MERGE_FOR_BYTES);
  Joiner joiner = {.graph = graph};
  for (uint32_t pass = 0; pass < 4; pass++) {
    for (RuleId id = RULE_TAIL + 1; id < graph->rules.count; id++) {
      Opportunity dead = opportunity_of_dead_edges(&appraiser, id);
      if (dead.gain) opportunity_apply(graph, &dead);
    }
    for (joiner_start(&joiner); joiner.cursor != RULE_TAIL;) joiner_step(&joiner);
  }
  return graph;
}

static int32_t best_gap(Appraiser *appraiser, const Ids terms[2]) {
  Graph *graph = appraiser->graph;
  for (uint32_t i = 0; i < terms[SUBJECTS].count * terms[DECLARATIONS].count; i++) {
    if (!graph_find_edge(graph, terms[SUBJECTS].items[i % terms[SUBJECTS].count],
                         terms[DECLARATIONS].items[i / terms[SUBJECTS].count])) {
      return 0;
    }
  }
  int32_t best = 0;
  for (RuleId after = RULE_HEAD; after != RULE_TAIL; after = rule_of(graph, after)->next) {
    ArenaMark mark = arena_mark(&graph->pool->env->scratch);
    int32_t gain = opportunity_appraise(appraiser, terms, after).gain;
    best = MAX(best, gain);
    arena_release(&graph->pool->env->scratch, mark);
  }
  return best;
}

// Tries every set of a family's terms in every gap.
static int32_t brute_force(Graph *graph, uint32_t family) {
  Appraiser appraiser = appraiser_new(graph, MERGE_FOR_BYTES);
  TermId members[10];
  uint32_t count = 0;
  int32_t best = 0;
  for (TermId id = 1; id < graph->terms.count; id++) {
    if (term_of(graph, id)->family == family) members[count++] = id;
  }
  for (uint32_t set = 1; set < 1U << count; set++) {
    TermId sides[2][10];
    Ids terms[2] = {{sides[0], 0, 0}, {sides[1], 0, 0}};
    for (uint32_t i = 0; i < count; i++) {
      Ids *side = &terms[term_of(graph, members[i])->weights ? SUBJECTS : DECLARATIONS];
      if (set >> i & 1) side->items[side->count++] = members[i];
    }
    int32_t gain =
        terms[SUBJECTS].count && terms[DECLARATIONS].count ? best_gap(&appraiser, terms) : 0;
    best = MAX(best, gain);
  }
  return best;
}

static int32_t graph_size(Graph *graph) {
  Sheet sheet = {0};
  graph_export(graph, &sheet);
  return (int32_t)sheet_size(graph->pool, &sheet);
}

// The bytes that the search's next step saves.
static int32_t next_step(Graph *graph) {
  int32_t before = graph_size(graph);
  merger_step(merger_new(graph, MERGE_FOR_BYTES));
  return before - graph_size(graph);
}

// What the z3 command prints for the text.
static Str run_z3(Env *env, Str input) {
  char path[] = "/tmp/taut-test-XXXXXX", command[128];
  int file = mkstemp(path);
  CHECK(write(file, input.data, input.length) == (ssize_t)input.length);
  close(file);
  CHECK(snprintf(command, sizeof command, "z3 -smt2 %s", path) > 0);
  FILE *z3 = popen(command, "r"); // NOLINT(cert-env33-c)
  Buffer reply = {.heap = &env->heap};
  for (int c; (c = fgetc(z3)) != EOF;) buffer_add_char(&reply, (char)c);
  pclose(z3);
  unlink(path);
  return str_copy(&env->arena, buffer_str(&reply));
}

// The z3 command does not print the cost of a WCNF file's optimum, so this spells it in SMT-LIB.
static Str wcnf_as_smt(Env *env, const char *wcnf) {
  char *at = strstr(wcnf, "p wcnf") + strlen("p wcnf");
  long variables = strtol(at, &at, 10), clauses = strtol(at, &at, 10), top = strtol(at, &at, 10);
  Buffer smt = {.heap = &env->heap};
  for (long i = 1; i <= variables; i++) {
    buffer_add_text(&smt, "(declare-const v");
    buffer_add_int(&smt, i);
    buffer_add_text(&smt, " Bool)");
  }
  for (; clauses; clauses--) {
    long weight = strtol(at, &at, 10);
    buffer_add_text(&smt, weight == top ? "(assert(or" : "(assert-soft(or");
    for (long literal; (literal = strtol(at, &at, 10));) {
      buffer_add_text(&smt, literal < 0 ? "(not v" : "(or v");
      buffer_add_int(&smt, labs(literal));
      buffer_add_char(&smt, ')');
    }
    buffer_add_text(&smt, weight == top ? ")" : "):weight ");
    if (weight != top) buffer_add_int(&smt, weight);
    buffer_add_char(&smt, ')');
  }
  CHECK(!strcmp(at, "\n"));
  buffer_add_text(&smt, "(assert-soft false :weight 1)(check-sat)(get-objectives)");
  return buffer_str(&smt);
}

static int32_t optimum_of_wcnf(Graph *graph) {
  Env *env = graph->pool->env;
  Buffer buffer = {.heap = &env->heap};
  maxsat_write_wcnf(graph, &buffer);
  const char *wcnf = str_copy(&env->arena, buffer_str(&buffer)).data;
  Str reply = run_z3(env, wcnf_as_smt(env, wcnf));
  CHECK(str_starts(reply, "sat"));
  long rewards = strtol(strstr(wcnf, "saves ") + strlen("saves "), NULL, 10);
  long cost = strtol(reply.data + strcspn(reply.data, "0123456789"), NULL, 10) - 1;
  return (int32_t)(rewards - cost);
}

// Whether the solver's stage merges anything. It must prove that nothing is left if it does not.
static bool solver_improves(Graph *graph) {
  Env *env = graph->pool->env;
  Maxsat *maxsat = maxsat_new(graph, ARENA_NEW(&env->arena, MaxsatMemory, 1));
  Buffer query = {.heap = &env->heap};
  MaxsatStatus status = maxsat_step(maxsat, &query, STR(""));
  while (status == MAXSAT_ASKS)
    status = maxsat_step(maxsat, &query, run_z3(env, buffer_str(&query)));
  CHECK(status == MAXSAT_IMPROVED || maxsat_proved(maxsat));
  return status == MAXSAT_IMPROVED;
}

int main(void) {
  uint32_t matched = 0, with_gain = 0;
  for (uint64_t seed = 0; seed < SHEETS; seed++) {
    Env env;
    test_env_init(&env);
    env.options.values = false;
    env.options.solver = true;
    Graph *graph = graph_of(&env, seed);
    int32_t first = brute_force(graph, 1), second = brute_force(graph, 2),
            best = MAX(first, second);
    int32_t found = next_step(graph_of(&env, seed));
    CHECK(found <= best);
    matched += found == best;
    with_gain += best > 0;
    if (found < best && getenv("VERBOSE"))
      printf("%d of %d in %.*s\n", found, best, (int)env.source.length, env.source.data);
    if (seed < SHEETS_FOR_Z3) {
      int32_t optimum = optimum_of_wcnf(graph);
      if (optimum != best)
        printf("Z3 %d, not %d in %.*s\n", optimum, best, (int)env.source.length, env.source.data);
      CHECK(optimum == best);
      if (seed % 5 == 0) CHECK(solver_improves(graph) == (best > 0));
    }
    heap_free_all(&env.heap);
  }
  printf("The search in C was optimal on %u of %d sheets, of which %u had a saving\n", matched,
         SHEETS, with_gain);
  CHECK(matched * 100 >= SHEETS * 99);
  CHECK(with_gain > SHEETS / 2 && with_gain < SHEETS);
  return test_report();
}
