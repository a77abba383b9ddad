// Arranging the merged sheet for its compressed size.
#include "job/search.h"

#include "sheet/print.h"

// For the objective "gzip", the sheet may grow back a quarter of the way to the first snapshot.
static void start_arranging(taut_job *job) {
  uint32_t spare = 0;
  if (job->env.options.gzip) {
    uint32_t first = sheet_size(job->pool, &job->first), size = sheet_size(job->pool, &job->best);
    spare = (first - MIN(first, size)) / 4;
  }
  job->search->arranger = arranger_new(job->pool, &job->best, spare);
}

static Step step_arranging(taut_job *job) {
  ArrangeStatus status = arranger_step(job->search->arranger);
  if (status == ARRANGE_DONE) return STEP_ENDED;
  return status == ARRANGE_IMPROVED ? STEP_IMPROVED : STEP_YIELDED;
}

static void save_arrangement(taut_job *job) {
  arranger_export(job->search->arranger, &job->best);
}

static const Stage *end_arranging(taut_job *job) {
  return search_finish(job);
}

static const Stage stage_arrange = {"arrange",        true,         start_arranging, step_arranging,
                                    save_arrangement, end_arranging};

// A shorter sheet could gain a byte or two at most.
const Stage *arranging_begin(taut_job *job) {
  enum { LEAST_BYTES = 100 };
  const Sheet *sheet = &job->best;
  bool worthwhile =
      sheet->items.count >= LEAST_BYTES || sheet_size(job->pool, sheet) >= LEAST_BYTES;
  return job->env.options.arrange && worthwhile ? &stage_arrange : search_finish(job);
}

void arranging_free(taut_job *job) {
  if (job->search->arranger) arranger_free(job->search->arranger);
  job->search->arranger = NULL;
}
