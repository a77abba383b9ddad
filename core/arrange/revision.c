#include "arrange/revision.h"

enum { FAR_AWAY = 1 << 30 };

static void index_patch(Revision *revision, Patch *patch) {
  uint32_t count = patch->places.to - patch->places.from + 2 * INNER_MARGIN;
  uint32_t stamp = revision->stamp, entry = revision->inner_count;
  const uint8_t *text =
      revision->grams->text + (uint32_t)(patch->places.from + patch->base) - INNER_MARGIN;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t *head =
        &revision->inner_heads[gram_hash(load_word(text + i), GRAM_SHORT, 64 - INNER_HASH_BITS)];
    revision->inner_links[entry] = (uint16_t)(MAX(*head, stamp) - stamp);
    *head = stamp + ++entry;
  }
  revision->inner_count = entry;
  revision->grams->steps += 8 + count / 3;
}

static void clear_inner_index(Revision *revision) {
  revision->stamp += revision->inner_count;
  revision->inner_count = 0;
  if (revision->stamp < FAR_AWAY) return;
  memset(revision->inner_heads, 0, sizeof revision->inner_heads);
  revision->stamp = 0;
}

// The second patch may lie within the first one's margin.
static void join_patches(Revision *revision) {
  const Patch *first = &revision->patches[0], *second = &revision->patches[1];
  uint32_t between = second->places.from - first->places.to;
  uint8_t *text = revision->grams->text;
  if (between >= REVISION_MARGIN) return;
  memcpy(text + (uint32_t)(second->places.from + first->base),
         text + (uint32_t)(second->places.from + second->base), REVISION_MARGIN - between);
}

void revision_set(Revision *revision, const Change *changes, uint32_t count) {
  uint8_t *text = revision->grams->text;
  uint32_t kept = revision->grams->end + TEXT_PADDING, shift = 0;
  for (uint32_t i = 0; i < COUNT_OF(revision->patches); i++) {
    Span origins = i < count ? changes[i].replaced : (Span){FAR_AWAY, FAR_AWAY};
    uint32_t length = i < count ? changes[i].text.length : 0, place = origins.from + shift;
    Patch *patch = &revision->patches[i];
    *patch = (Patch){origins, {place, place + length}, kept + REVISION_MARGIN - place, UINT32_MAX};
    shift = patch_shift(patch);
    if (i >= count) continue;
    memcpy(text + kept, text + origins.from - REVISION_MARGIN, REVISION_MARGIN);
    memcpy(text + kept + REVISION_MARGIN, changes[i].text.data, length);
    memcpy(text + kept + REVISION_MARGIN + length, text + origins.to, REVISION_MARGIN);
    kept += length + 2 * REVISION_MARGIN;
  }
  if (count == 2) join_patches(revision);
  clear_inner_index(revision);
  for (uint32_t i = 0; i < count; i++) {
    revision->patches[i].first_inner = revision->inner_count;
    index_patch(revision, &revision->patches[i]);
  }
  revision->changes = changes;
  revision->change_count = count;
  revision->end = revision->grams->end + shift;
}
