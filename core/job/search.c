// The order of the search's stages. Value passes and merging take turns until neither gains.
#include "job/search.h"

const Stage *search_finish(taut_job *job) {
  search_free(job);
  return &stage_check;
}

static const Stage *after_doubts(taut_job *job) {
  return arranging_begin(job);
}

const Stage *after_values(taut_job *job) {
  const Options *options = &job->env.options;
  Search *search = job->search;
  if (options->merge && !search->settled) return &stage_merge;
  if (search->has_doubts && options->solver) return &stage_doubts;
  return after_doubts(job);
}

const Stage *after_merging(taut_job *job) {
  bool gained = job->stats.iterations > job->search->iterations;
  return gained && job->env.options.values ? &stage_fold : after_values(job);
}

const Stage *search_begin(taut_job *job) {
  job->search = ARENA_NEW(&job->env.arena, Search, 1);
  return job->env.options.values ? &stage_prune : after_values(job);
}

bool search_build_graph(taut_job *job) {
  Search *search = job->search;
  if (search->graph) return true;
  if (!search->builder) search->builder = graph_builder_new(job->pool, &job->best);
  search->graph = graph_builder_step(search->builder);
  if (!search->graph) return false;
  search->builder = NULL;
  search->graph->asked = &search->asked;
  return true;
}

void search_free_graph(taut_job *job) {
  Search *search = job->search;
  if (search->builder) graph_builder_free(search->builder);
  if (search->merger) merger_free(search->merger);
  if (search->graph) graph_free(search->graph);
  search->builder = NULL;
  search->merger = NULL;
  search->graph = NULL;
}

void search_free(taut_job *job) {
  Search *search = job->search;
  search_free_graph(job);
  if (search->pruner) pruner_free(search->pruner);
  search->pruner = NULL;
  arranging_free(job);
}

void search_write_wcnf(taut_job *job, Buffer *out) {
  (void)job;
  (void)out;
}
