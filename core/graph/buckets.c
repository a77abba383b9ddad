#include "graph/buckets.h"

Buckets *buckets_new(Heap *heap) {
  Buckets *buckets = HEAP_NEW(heap, Buckets, 1);
  VEC_PUSH(heap, &buckets->all, (Bucket){0});
  VEC_PUSH(heap, &buckets->tiers, (Tier){0});
  return buckets;
}

void buckets_free(Heap *heap, Buckets *buckets) {
  for (uint32_t i = 0; i < buckets->all.count; i++) VEC_FREE(heap, &buckets->all.items[i].entries);
  VEC_FREE(heap, &buckets->all);
  VEC_FREE(heap, &buckets->tiers);
  VEC_FREE(heap, &buckets->weights);
  map_free(heap, &buckets->tier_ids);
  map_free(heap, &buckets->bucket_ids);
  heap_free(heap, buckets);
}

static uint64_t tier_key(const Rule *rule, bool important, uint32_t weight) {
  return pair_key(rule->stratum * 2 + important, weight);
}

uint32_t buckets_find_tier(const Buckets *buckets, const Rule *rule, bool important,
                           uint32_t weight) {
  return map_get(&buckets->tier_ids, tier_key(rule, important, weight));
}

static uint32_t make_tier(Graph *graph, uint64_t key) {
  Heap *heap = &graph->pool->env->heap;
  Buckets *buckets = graph->buckets;
  uint32_t tier = map_get(&buckets->tier_ids, key);
  if (tier) return tier;
  map_set(heap, &buckets->tier_ids, key, buckets->tiers.count);
  VEC_PUSH(heap, &buckets->tiers, (Tier){0});
  return buckets->tiers.count - 1;
}

static Bucket *make_bucket(Graph *graph, uint32_t tier, uint32_t group) {
  Heap *heap = &graph->pool->env->heap;
  Buckets *buckets = graph->buckets;
  uint32_t id = buckets_find(buckets, tier, group);
  if (!id) {
    id = buckets->all.count;
    map_set(heap, &buckets->bucket_ids, pair_key(tier, group), id);
    VEC_PUSH(heap, &buckets->all, (Bucket){.sibling = buckets->tiers.items[tier].first});
    buckets->tiers.items[tier].first = id;
    if (group == GROUP_WIDE) buckets->tiers.items[tier].wide = id;
  }
  return &buckets->all.items[id];
}

uint32_t bucket_seek(const Graph *graph, const Bucket *bucket, uint64_t label) {
  uint32_t low = 0, high = bucket->entries.count;
  if (high && label_of(graph, VEC_LAST(&bucket->entries).rule) < label) return high;
  while (low < high) {
    uint32_t middle = (low + high) / 2;
    if (label_of(graph, bucket->entries.items[middle].rule) < label) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

const Ids *subject_weights(Graph *graph, const Ref *subjects, uint32_t count) {
  Ids *weights = &graph->buckets->weights;
  weights->count = 0;
  for (uint32_t i = 0; i < count; i++) {
    const Term *subject = term_of(graph, subjects[i].id);
    for (uint32_t j = 0; j < subject->weight_count; j++) {
      uint32_t seen = 0;
      while (seen < weights->count && weights->items[seen] != subject->weights[j]) seen++;
      if (seen == weights->count) VEC_PUSH(&graph->pool->env->heap, weights, subject->weights[j]);
    }
  }
  return weights;
}

static void edit_bucket(Graph *graph, Bucket *bucket, BucketEntry entry, bool add) {
  uint32_t at = bucket_seek(graph, bucket, label_of(graph, entry.rule) + add);
  if (add) {
    VEC_RESERVE(&graph->pool->env->heap, &bucket->entries, bucket->entries.count + 1);
    BucketEntry *entries = bucket->entries.items;
    memmove(entries + at + 1, entries + at, (bucket->entries.count++ - at) * sizeof entry);
    entries[at] = entry;
  } else {
    BucketEntry *entries = bucket->entries.items;
    while (entries[at].term != entry.term) at++;
    memmove(entries + at, entries + at + 1, (--bucket->entries.count - at) * sizeof entry);
  }
  graph->pool->env->ticks += 3 + (bucket->entries.count - at) / 32;
}

static void edit_column(Graph *graph, RuleId id, TermId term, uint32_t weight, bool add) {
  BucketEntry entry = {id, term_of(graph, term)->id, term};
  const Declaration *declaration = declaration_of(graph->pool->declarations, entry.declaration);
  uint32_t tier = make_tier(graph, tier_key(rule_of(graph, id), declaration->important, weight));
  if (declaration->wide) edit_bucket(graph, make_bucket(graph, tier, GROUP_WIDE), entry, add);
  for (uint32_t i = 0; !declaration->wide && i < declaration->setting_count; i++) {
    uint32_t group = declaration->settings[i].group;
    if (i && group == declaration->settings[i - 1].group) continue;
    edit_bucket(graph, make_bucket(graph, tier, group), entry, add);
  }
}

static void edit_rule(Graph *graph, RuleId id, bool add) {
  const Rule *rule = rule_of(graph, id);
  const Ids *weights = subject_weights(graph, rule->terms[SUBJECTS], rule->counts[SUBJECTS]);
  for (uint32_t w = 0; w < weights->count; w++) {
    for (uint32_t i = 0; i < rule->counts[DECLARATIONS]; i++) {
      edit_column(graph, id, rule->terms[DECLARATIONS][i].id, weights->items[w], add);
    }
  }
}

void buckets_add(Graph *graph, RuleId id) {
  edit_rule(graph, id, true);
}

void buckets_remove(Graph *graph, RuleId id) {
  edit_rule(graph, id, false);
}

void buckets_trim(Graph *graph, RuleId id, Ref *const terms[2], const uint32_t counts[2]) {
  Arena *scratch = &graph->pool->env->scratch;
  ArenaMark mark = arena_mark(scratch);
  const Rule *rule = rule_of(graph, id);
  const Ids *weights = subject_weights(graph, terms[SUBJECTS], counts[SUBJECTS]);
  uint32_t kept_count = weights->count;
  const uint32_t *kept = ARENA_COPY(scratch, weights->items, kept_count);
  weights = subject_weights(graph, rule->terms[SUBJECTS], rule->counts[SUBJECTS]);
  for (uint32_t w = 0; w < weights->count; w++) {
    uint32_t next = counts[DECLARATIONS];
    for (uint32_t i = 0; i < kept_count; i++) next = kept[i] == weights->items[w] ? 0 : next;
    for (uint32_t i = 0; i < rule->counts[DECLARATIONS]; i++) {
      TermId term = rule->terms[DECLARATIONS][i].id;
      if (next < counts[DECLARATIONS] && terms[DECLARATIONS][next].id == term) {
        next++;
      } else {
        edit_column(graph, id, term, weights->items[w], false);
      }
    }
  }
  arena_release(scratch, mark);
}
