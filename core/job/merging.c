// Merging, and asking the solver about the overlaps that stand in its way.
#include "job/search.h"

// So that a sheet full of hard selectors still ends soon.
enum { MOST_QUERIES = 256 };

static void start_merging(taut_job *job) {
  job->search->iterations = job->stats.iterations;
  job->search->cursor = 0;
}

static Step run_merger(taut_job *job, bool hopeful) {
  Search *search = job->search;
  if (!search->merger) {
    if (!search_build_graph(job)) return STEP_YIELDED;
    search->graph->hopeful = hopeful;
    search->merger = merger_new(search->graph, MERGE_FOR_BYTES);
    return STEP_YIELDED;
  }
  MergeStatus status = merger_step(search->merger);
  if (status == MERGE_DONE) return STEP_ENDED;
  return status == MERGE_IMPROVED ? STEP_IMPROVED : STEP_YIELDED;
}

static Step step_merging(taut_job *job) {
  return run_merger(job, false);
}

static void save_graph(taut_job *job) {
  if (job->search->graph) graph_export(job->search->graph, &job->best);
}

static const Stage *end_merging(taut_job *job) {
  Search *search = job->search;
  search->settled = true;
  search->has_doubts = search->graph->met_unknown;
  search_free_graph(job);
  job_checkpoint(job);
  return after_merging(job);
}

const Stage stage_merge = {"merge", true, start_merging, step_merging, save_graph, end_merging};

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
  return after_values(job);
}

const Stage stage_doubts = {"solve", true, start_doubts, step_doubts, NULL, end_doubts};
