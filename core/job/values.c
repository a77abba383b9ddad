// The value passes: dead declarations go, and the blocks that merging made are folded.
#include "job/search.h"
#include "sheet/print.h"

static void start_pass(taut_job *job) {
  job->search->size = sheet_size(job->pool, &job->best);
  job->search->cursor = 0;
  job->env.ticks += 2 * (uint64_t)job->best.items.count;
}

// A pass that saved bytes is one iteration.
static Step end_of_pass(taut_job *job) {
  uint32_t before = job->search->size;
  job->search->size = sheet_size(job->pool, &job->best);
  job->env.ticks += 2 * (uint64_t)job->best.items.count;
  if (job->search->size >= before) return STEP_ENDED;
  job->search->settled = false;
  return STEP_IMPROVED;
}

static void start_pruning(taut_job *job) {
  start_pass(job);
  sheet_copy(job->pool, &job->search->trial, &job->best);
  job->search->pruner = pruner_new(job->pool, &job->search->trial);
}

// A rule that loses a selector no longer shares its block with those nested in it, so pruning can
// cost bytes. It is then not taken.
static Step step_pruning(taut_job *job) {
  Search *search = job->search;
  if (!search->pruner) return STEP_ENDED;
  if (!pruner_step(search->pruner)) return STEP_YIELDED;
  search->pruner = NULL;
  sheet_settle_layers(job->pool, &search->trial);
  if (sheet_size(job->pool, &search->trial) >= search->size) return STEP_ENDED;
  sheet_copy(job->pool, &job->best, &search->trial);
  return end_of_pass(job);
}

const Stage stage_prune = {"values", true, start_pruning, step_pruning, NULL, search_next};

static void fold_item(taut_job *job, Item *item) {
  Env *env = &job->env;
  env->ticks++;
  if (item->declaration_count < 2) return;
  ArenaMark mark = arena_mark(&env->scratch);
  Ref *block = ARENA_COPY(&env->scratch, item->declarations, item->declaration_count);
  uint32_t count = declarations_fold(job->pool->declarations, block, item->declaration_count);
  if (count != item->declaration_count ||
      memcmp(block, item->declarations, count * sizeof *block) != 0) {
    item->declarations = ARENA_COPY(&env->arena, block, count);
    item->declaration_count = count;
  }
  arena_release(&env->scratch, mark);
}

static Step step_folding(taut_job *job) {
  Search *search = job->search;
  if (search->cursor == job->best.items.count) return end_of_pass(job);
  do {
    fold_item(job, &job->best.items.items[search->cursor++]);
  } while (search->cursor < job->best.items.count && !env_should_yield(&job->env));
  return STEP_YIELDED;
}

static const Stage *end_folding(taut_job *job) {
  return job->search->settled ? search_next(job) : &stage_prune;
}

const Stage stage_fold = {"values", true, start_pass, step_folding, NULL, end_folding};
