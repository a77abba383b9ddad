// The claims are listed in their order after, and taken out from the last to the first in their
// order before. All that still follow a claim when it is taken out have swapped with it.
#include "check/swaps.h"

#include "check/sort.h"

static void list_common(Swaps *swaps) {
  Claims *claims = swaps->claims;
  Env *env = claims->pool->env;
  uint64_t *order = HEAP_NEW(&env->heap, uint64_t, claims->all.count);
  uint32_t count = 0;
  for (ClaimId id = 1; id < claims->all.count; id++) {
    const uint32_t *places = claim_of(claims, id)->places;
    if (places[BEFORE] && places[AFTER]) order[count++] = pair_key(places[BEFORE], id);
  }
  // Claims of one declaration have no order. Sorted by the other version, they never seem to swap.
  sort_by_high_half(env, order, count);
  for (uint32_t i = 0; i < count; i++) {
    order[i] = pair_key(claim_of(claims, (ClaimId)order[i])->places[AFTER], (ClaimId)order[i]);
  }
  sort_by_high_half(env, order, count);
  VEC_RESERVE(&env->heap, &swaps->common, count);
  for (uint32_t i = 0; i < count; i++) swaps->common.items[i] = (ClaimId)order[i];
  swaps->common.count = count;
  heap_free(&env->heap, order);
}

// What the claims of a bucket share, besides layer, importance and weight. 0 for none.
static uint32_t topic_of(const Effect *effect, Round round) {
  if (round == ROUND_WIDE) return !effect->custom;
  return round == ROUND_GROUP ? effect->setting.group : effect->setting.longhand;
}

// Outside the first round, only claims with a class other than 0 make a bucket worth having.
static uint32_t class_of(const Effect *effect, Round round) {
  if (round == ROUND_LONGHAND) return effect->setting.value + 1;
  bool special = round == ROUND_GROUP ? effect->setting.logical : effect->wide;
  return special ? effect->setting.longhand : 0;
}

typedef struct {
  Map topics, buckets;
  Vec(uint64_t) members; // a bucket and a claim
} Bucketing;

// Opens the buckets of a claim, or else joins those of them that are open.
static void place_claim(Swaps *swaps, Bucketing *bucketing, ClaimId id, bool open, bool join) {
  Env *env = swaps->claims->pool->env;
  const Effect *effect = claim_effect(swaps->claims, id);
  uint32_t topic = topic_of(effect, swaps->next_round);
  if (!topic) return;
  uint64_t key =
      pair_key(claim_subject(swaps->claims, id)->situation.layer, topic << 1 | effect->important);
  topic = open ? number_key(env, &bucketing->topics, key) : map_get(&bucketing->topics, key);
  const Selector *selector = claim_selector(swaps->claims, id);
  for (uint32_t i = 0; topic && i < selector->weight_count; i++) {
    key = pair_key(topic, selector->weights[i]);
    uint32_t bucket =
        open ? number_key(env, &bucketing->buckets, key) : map_get(&bucketing->buckets, key);
    if (bucket && join) VEC_PUSH(&env->heap, &bucketing->members, pair_key(bucket, id));
  }
  env->ticks++;
}

static void end_round(Swaps *swaps) {
  heap_free(&swaps->claims->pool->env->heap, swaps->entries);
  heap_free(&swaps->claims->pool->env->heap, swaps->visits);
}

static void start_round(Swaps *swaps) {
  Claims *claims = swaps->claims;
  Env *env = claims->pool->env;
  Round round = swaps->next_round;
  Bucketing bucketing = {0};
  end_round(swaps);
  for (uint32_t i = 0; i < swaps->common.count; i++) {
    ClaimId id = swaps->common.items[i];
    if (!class_of(claim_effect(claims, id), round)) continue;
    place_claim(swaps, &bucketing, id, true, round == ROUND_LONGHAND);
  }
  for (uint32_t i = 0; round && bucketing.buckets.count && i < swaps->common.count; i++) {
    place_claim(swaps, &bucketing, swaps->common.items[i], false, true);
  }
  map_free(&env->heap, &bucketing.topics);
  map_free(&env->heap, &bucketing.buckets);

  uint32_t count = bucketing.members.count;
  uint64_t *members = bucketing.members.items;
  sort_by_high_half(env, members, count);
  swaps->entries = HEAP_NEW(&env->heap, SwapEntry, count + 1);
  for (uint32_t i = 0; i < count; i++) {
    ClaimId id = (ClaimId)members[i];
    swaps->entries[i] = (SwapEntry){id, (uint32_t)(members[i] >> 32),
                                    class_of(claim_effect(claims, id), round), i, i + 1};
    members[i] = pair_key(claim_of(claims, id)->places[BEFORE], i);
  }
  swaps->entries[count].present = count;
  sort_by_high_half(env, members, count);
  swaps->visits = members;
  swaps->left = count;
  swaps->next_round++;
  env->ticks += count;
}

// The first entry from `index` on that has not been taken out.
static uint32_t first_present(SwapEntry *entries, uint32_t index) {
  while (entries[index].present != index) {
    entries[index].present = entries[entries[index].present].present;
    index = entries[index].present;
  }
  return index;
}

// The same, but past those of one bucket and class. Shortens the way for the next time.
static uint32_t first_stranger(SwapEntry *entries, uint32_t index, const SwapEntry *own) {
  uint32_t first = first_present(entries, index), end = first;
  while (entries[end].bucket == own->bucket && entries[end].class == own->class) {
    end = first_present(entries, entries[end].skip);
  }
  while (first != end) {
    uint32_t next = first_present(entries, entries[first].skip);
    entries[first].skip = end;
    first = next;
  }
  return end;
}

SwapStatus swaps_next(Swaps *swaps, ClaimId later[2]) {
  swaps->claims->pool->env->ticks++;
  if (!swaps->walking && !swaps->left) {
    if (swaps->next_round == ROUND_COUNT) return SWAP_NONE_LEFT;
    if (swaps->next_round == ROUND_LONGHAND) list_common(swaps);
    start_round(swaps);
    return SWAP_WORKING;
  }
  if (!swaps->walking) {
    swaps->visited = (uint32_t)swaps->visits[--swaps->left];
    swaps->cursor = swaps->entries[swaps->visited].present = swaps->visited + 1;
  }
  const SwapEntry *own = &swaps->entries[swaps->visited];
  uint32_t index = first_stranger(swaps->entries, swaps->cursor, own);
  swaps->cursor = index + 1;
  swaps->walking = swaps->entries[index].bucket == own->bucket;
  later[BEFORE] = own->claim;
  later[AFTER] = swaps->entries[index].claim;
  return swaps->walking ? SWAP_FOUND : SWAP_WORKING;
}

void swaps_free(Swaps *swaps) {
  end_round(swaps);
  VEC_FREE(&swaps->claims->pool->env->heap, &swaps->common);
}
