// The stages that rewrite nesting. Each is one iteration, taken only if the sheet is shorter.
#include "job/search.h"
#include "sheet/print.h"

static void start_nesting(taut_job *job) {
  job->search->nester =
      nester_new(job->pool, &job->best, job->env.options.nest ? NEST_ALL : NEST_TIDY);
  job->search->nested = true;
  job->search->settled &= !job->env.options.nest;
}

static void start_factoring(taut_job *job) {
  job->search->nester = nester_new(job->pool, &job->best, NEST_FACTOR);
  job->search->factored = true;
}

static Step step_nesting(taut_job *job) {
  Search *search = job->search;
  if (!search->nester) return STEP_ENDED;
  const Sheet *result = nester_step(search->nester);
  if (!result) return STEP_YIELDED;
  bool shorter = sheet_size(job->pool, result) < sheet_size(job->pool, &job->best);
  job->env.ticks += 4 * (uint64_t)result->items.count;
  if (shorter) sheet_copy(job->pool, &job->best, result);
  nester_free(search->nester);
  search->nester = NULL;
  // Lists with :is() are the last word: merging could not see into them.
  search->settled &= !shorter || search->factored;
  return shorter ? STEP_IMPROVED : STEP_ENDED;
}

const Stage stage_nest = {"nest", true, start_nesting, step_nesting, NULL, search_next};
const Stage stage_factor = {"nest", true, start_factoring, step_nesting, NULL, search_next};
