// Declarations in the order of the sheet, grouped so that rivals always share a bucket.
#pragma once

#include "graph/graph.h"

typedef struct {
  RuleId rule;
  DeclarationId declaration;
  TermId term;
} BucketEntry;

typedef struct {
  Vec(BucketEntry) entries;
  uint32_t sibling; // the next bucket of its tier
} Bucket;

// A tier is a stratum, an importance and a specificity. It has a bucket for each group of
// longhands, and one for declarations that may set anything.
enum { GROUP_WIDE = 0 };

typedef struct {
  uint32_t first, wide; // buckets
} Tier;

struct Buckets {
  Vec(Bucket) all; // from 1
  Vec(Tier) tiers; // from 1
  Map tier_ids, bucket_ids;
  Ids weights; // room for subject_weights
};

Buckets *buckets_new(Heap *heap);
void buckets_free(Heap *heap, Buckets *buckets);

// 0 if there is none.
uint32_t buckets_find_tier(const Buckets *buckets, const Rule *rule, bool important,
                           uint32_t weight);

static inline uint32_t buckets_find(const Buckets *buckets, uint32_t tier, uint32_t group) {
  return map_get(&buckets->bucket_ids, pair_key(tier, group));
}

// The index of the first entry whose rule has at least this label.
uint32_t bucket_seek(const Graph *graph, const Bucket *bucket, uint64_t label);

// The distinct weights of some subjects. They last until the next call.
const Ids *subject_weights(Graph *graph, const Ref *subjects, uint32_t count);

// Enters or withdraws all the declarations of a rule.
void buckets_add(Graph *graph, RuleId id);
void buckets_remove(Graph *graph, RuleId id);
// Withdraws what a rule will no longer have once it has these terms, a part of its own.
void buckets_trim(Graph *graph, RuleId id, Ref *const terms[2], const uint32_t counts[2]);
