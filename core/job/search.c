// The order of the search's stages. Value passes and merging take turns until neither gains.
#include "job/search.h"

const Stage *search_finish(taut_job *job) {
  search_free(job);
  return &stage_check;
}

static bool has_nesting(const taut_job *job) {
  for (uint32_t i = 0; i < job->best.items.count; i++) {
    if (context_of(job->pool, job->best.items.items[i].context)->nested) return true;
  }
  return false;
}

const Stage *search_next(taut_job *job) {
  const Options *options = &job->env.options;
  Search *search = job->search;
  bool thorough = options->merge && options->effort == EFFORT_MAX;
  if (options->merge && !search->settled) return &stage_merge;
  if (search->has_doubts && options->solver) return &stage_doubts;
  if (!search->nested && (options->nest || (options->merge && has_nesting(job))))
    return &stage_nest;
  if (search->override_passes) return &stage_override;
  if (thorough && !search->solved && options->solver && !options->gzip) return &stage_maxsat;
  if (options->nest && !search->factored) return &stage_factor;
  return arranging_begin(job);
}

const Stage *search_after_merging(taut_job *job) {
  bool gained = job->stats.iterations > job->search->iterations;
  search_free_graph(job);
  if (gained) job_checkpoint(job);
  return gained && job->env.options.values ? &stage_fold : search_next(job);
}

const Stage *search_begin(taut_job *job) {
  enum { PASSES = 2, PASSES_AT_MAX = 8 };
  const Options *options = &job->env.options;
  job->search = ARENA_NEW(&job->env.arena, Search, 1);
  // These merges repeat selectors to save declarations, which does not pay compressed.
  if (options->merge && options->values && !options->gzip) {
    job->search->override_passes = options->effort == EFFORT_MAX ? PASSES_AT_MAX : PASSES;
  }
  return options->values ? &stage_prune : search_next(job);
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
  if (search->maxsat) maxsat_free(search->maxsat);
  if (search->remerger.graph) remerger_free(&search->remerger);
  if (search->overrider.graph) overrider_free(&search->overrider);
  if (search->merger) merger_free(search->merger);
  if (search->graph) graph_free(search->graph);
  search->builder = NULL;
  search->maxsat = NULL;
  search->remerger = (Remerger){0};
  search->overrider = (Overrider){0};
  search->merger = NULL;
  search->graph = NULL;
}

void search_free(taut_job *job) {
  Search *search = job->search;
  search_free_graph(job);
  if (search->pruner) pruner_free(search->pruner);
  if (search->nester) nester_free(search->nester);
  search->pruner = NULL;
  search->nester = NULL;
  arranging_free(job);
}

void search_write_wcnf(taut_job *job, Buffer *out) {
  GraphBuilder *builder = graph_builder_new(job->pool, &job->best);
  Graph *graph = NULL;
  while (!graph) graph = graph_builder_step(builder);
  maxsat_write_wcnf(graph, out);
  graph_free(graph);
}
