// The stages that merge: the search in C, the overlaps that only the solver can clear from its
// way, and at the highest effort, splitting and merging again, and Max-SAT.
#include "job/search.h"

#include "sheet/print.h"

// So that a sheet full of hard selectors still ends soon.
enum { MOST_QUERIES = 256 };

static void start_merging(taut_job *job) {
  job->search->iterations = job->stats.iterations;
  job->search->cursor = 0;
}

static Step step_of(MergeStatus status) {
  if (status == MERGE_DONE) return STEP_ENDED;
  return status == MERGE_IMPROVED ? STEP_IMPROVED : STEP_YIELDED;
}

// A merge takes selectors away from those that they could nest with, so before nesting only large
// ones are worth it.
static MergePolicy policy_of(const taut_job *job) {
  enum { LEAST_GAIN_BEFORE_NESTING = 128 };
  MergePolicy policy = MERGE_FOR_BYTES;
  // Compressed, a repeated term costs about one match whatever its length, and a repeated block of
  // declarations little more. So a merge that writes more selectors rarely pays.
  if (job->env.options.gzip) policy = (MergePolicy){{160, 8}, {2, 1}, 1, 60};
  if (job->env.options.nest && !job->search->nested) policy.least_gain = LEAST_GAIN_BEFORE_NESTING;
  return policy;
}

static Step run_merger(taut_job *job, bool hopeful) {
  Search *search = job->search;
  if (!search->merger) {
    if (!search_build_graph(job)) return STEP_YIELDED;
    search->graph->hopeful = hopeful;
    search->merger = merger_new(search->graph, policy_of(job));
    return STEP_YIELDED;
  }
  return step_of(merger_step(search->merger));
}

// Once the greedy search is done, one of the job's merge stages goes on to leave its optimum. What
// that finds is small, and saves nothing compressed.
static bool start_remerging(taut_job *job) {
  enum { TICKS = 1000000, TICKS_AT_MAX = 60000000, PATIENCE_AT_MAX = 128 };
  const Options *options = &job->env.options;
  Search *search = job->search;
  if (search->remerged || options->gzip || (options->nest && !search->nested)) return false;
  bool thorough = options->effort == EFFORT_MAX;
  search->remerger = (Remerger){.graph = search->graph,
                                .merger = search->merger,
                                .ticks = thorough ? TICKS_AT_MAX : TICKS,
                                .patience = thorough ? PATIENCE_AT_MAX : 0};
  search->remerged = true;
  return true;
}

static Step step_merging(taut_job *job) {
  if (job->search->remerger.graph) return step_of(remerger_step(&job->search->remerger));
  Step step = run_merger(job, false);
  return step == STEP_ENDED && start_remerging(job) ? STEP_YIELDED : step;
}

static void save_graph(taut_job *job) {
  if (job->search->graph) graph_export(job->search->graph, &job->best);
}

static const Stage *end_merging(taut_job *job) {
  Search *search = job->search;
  search->settled = !search->remerger.has_saved;
  search->has_doubts = search->graph->met_unknown;
  return search_after_merging(job);
}

const Stage stage_merge = {"merge", true, start_merging, step_merging, save_graph, end_merging};

// A pass that saved bytes is one iteration.
static Step step_overriding(taut_job *job) {
  Search *search = job->search;
  if (job->stats.iterations > search->iterations) return STEP_ENDED;
  if (!search_build_graph(job)) return STEP_YIELDED;
  if (!search->overrider.graph) search->overrider = overrider_new(search->graph);
  if (!overrider_step(&search->overrider)) return STEP_YIELDED;
  overrider_export(&search->overrider, &search->trial);
  job->env.ticks += 4 * (uint64_t)job->best.items.count;
  if (sheet_size(job->pool, &search->trial) >= sheet_size(job->pool, &job->best)) return STEP_ENDED;
  sheet_copy(job->pool, &job->best, &search->trial);
  return STEP_IMPROVED;
}

static const Stage *end_overriding(taut_job *job) {
  Search *search = job->search;
  bool gained = job->stats.iterations > search->iterations;
  search->override_passes = gained ? search->override_passes - 1 : 0;
  search->settled = !gained || job->env.options.effort != EFFORT_MAX;
  search_free_graph(job);
  if (gained) job_checkpoint(job);
  return search_next(job);
}

const Stage stage_override = {"merge", true, start_merging, step_overriding, NULL, end_overriding};

static void start_doubts(taut_job *job) {
  start_merging(job);
  job->search->has_doubts = false;
  job->search->doubts_known = false;
}

static Step step_doubts(taut_job *job) {
  Search *search = job->search;
  if (!search->doubts_known) {
    search->doubts_known = run_merger(job, true) == STEP_ENDED;
    return STEP_YIELDED;
  }
  if (search->cursor == search->graph->doubts.count) return STEP_ENDED;
  uint64_t pair = search->graph->doubts.items[search->cursor];
  SelectorId a = (SelectorId)(pair >> 32), b = (SelectorId)pair;
  if (job->query.length) {
    search->settled &=
        overlap_answer(job->pool->overlap, a, b, buffer_str(&job->reply)) != OVERLAP_NO;
    job->query.length = 0;
  } else if (!job->env.options.solver || job->stats.solver_queries >= MOST_QUERIES) {
    return STEP_ENDED;
  } else if (!map_get(&search->asked, pair)) {
    map_set(&job->env.heap, &search->asked, pair, 1);
    if (overlap_query(job->pool->overlap, a, b, &job->query)) return STEP_ASKS;
  }
  search->cursor++;
  job->env.ticks++;
  return STEP_YIELDED;
}

static const Stage *end_doubts(taut_job *job) {
  search_free_graph(job);
  return search_next(job);
}

const Stage stage_doubts = {"solve", true, start_doubts, step_doubts, NULL, end_doubts};

static Step step_maxsat(taut_job *job) {
  static const Step steps[] = {STEP_YIELDED, STEP_ASKS, STEP_IMPROVED, STEP_ENDED};
  Search *search = job->search;
  if (!search_build_graph(job)) return STEP_YIELDED;
  if (!search->maxsat) search->maxsat = maxsat_new(search->graph, &search->maxsat_memory);
  return steps[maxsat_step(search->maxsat, &job->query, buffer_str(&job->reply))];
}

static const Stage *end_maxsat(taut_job *job) {
  Search *search = job->search;
  search->solved = search->settled = job->stats.iterations == search->iterations;
  job->stats.proved_optimal = maxsat_proved(search->maxsat);
  return search_after_merging(job);
}

const Stage stage_maxsat = {"solve", true, start_merging, step_maxsat, save_graph, end_maxsat};
