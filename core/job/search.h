// The stages between the first snapshot and the check, and what they share.
#pragma once

#include "arrange/arrange.h"
#include "job/job.h"
#include "maxsat/maxsat.h"
#include "merge/override.h"
#include "merge/remerge.h"
#include "nest/nest.h"
#include "prune/prune.h"

struct Search {
  GraphBuilder *builder;
  Graph *graph;
  Merger *merger;
  Remerger remerger;
  Overrider overrider;
  Maxsat *maxsat;
  MaxsatMemory maxsat_memory;
  Nester *nester;
  Pruner *pruner;
  Arranger *arranger;
  Sheet trial;
  uint32_t cursor;                         // an item, or a doubt
  uint32_t size;                           // of the sheet when the stage began
  uint32_t iterations;                     // when the stage began
  uint32_t override_passes;                // that are still to come
  bool settled;                            // merging has converged on the sheet as it is
  bool has_doubts;                         // and met an unknown overlap
  bool doubts_known;                       // the hopeful merger has ended
  bool nested, remerged, solved, factored; // these stages have had their turn
  Map asked;                               // pairs of selectors
};

extern const Stage stage_prune, stage_fold, stage_merge, stage_doubts, stage_nest, stage_override,
    stage_maxsat, stage_factor;

// Builds search->graph from job->best, a slice at a time. Returns whether it is there.
bool search_build_graph(taut_job *job);
void search_free_graph(taut_job *job);

// The stage that is due.
const Stage *search_next(taut_job *job);
// The same, after a stage that made new rules, which may fold.
const Stage *search_after_merging(taut_job *job);
const Stage *search_finish(taut_job *job);

// The first stage of arranging, or what follows if that is off.
const Stage *arranging_begin(taut_job *job);
void arranging_free(taut_job *job);
