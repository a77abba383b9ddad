// The arranger's model of gzip and brotli.
#include <stdlib.h>

#include "arrange/estimate.h"
#include "sample_sheet.h"
#include "test.h"

static Env env;
static Pool *pool;

static Layout *lay_out(Str text) {
  Item *item = ARENA_NEW(&env.arena, Item, 1);
  *item = (Item){.kind = ITEM_BARRIER, .text = env_intern(&env, text)};
  Layout *layout = ARENA_NEW(&env.arena, Layout, 1);
  layout_init(layout, pool);
  layout_clear(layout);
  layout_add(layout, item, 0);
  layout_add(layout, NULL, 0);
  while (!layout_step(layout)) continue;
  return layout;
}

static bool is_within(uint32_t bits, uint32_t bytes, int percent) {
  return abs((int)bits / 8 - (int)bytes) * 100 <= (int)bytes * percent;
}

// The sizes are those of Node 20's deflateRawSync at level 9 and its brotliCompressSync.
static void estimates(SampleKind kind, uint32_t bytes, uint32_t gzip, uint32_t brotli) {
  Buffer text = {.heap = &env.heap};
  Layout *layout = lay_out(sample_sheet(&text, kind, 1, bytes));
  Estimate estimate = estimate_layout(layout);
  CHECK(is_within(estimate.gzip, gzip, 2));
  CHECK(is_within(estimate.brotli, brotli, 10));
  layout_free(layout);
}

// The mean price over the coders. Fails unless the phrases spell the text.
static int32_t whole_price(const Layout *layout) {
  const Grams *grams = &layout->pricer.grams;
  int32_t prices[CODER_COUNT] = {0};
  bool spelled = true;
  for (CoderKind kind = CODER_GZIP; kind < CODER_COUNT; kind++) {
    const Parse *parse = &layout->pricer.parses[kind];
    for (uint32_t at = TEXT_PADDING; at < grams->end && spelled;) {
      Phrase phrase = parse->phrases.items[at];
      spelled = phrase.length && (phrase.length == 1 || phrase.distance) &&
                !memcmp(grams->text + at, grams->text + at - phrase.distance, phrase.length);
      prices[kind] += phrase_price(&parse->coder, phrase, grams->text[at]);
      at += phrase.length;
    }
  }
  CHECK(spelled);
  return (prices[CODER_GZIP] + prices[CODER_BROTLI]) / 2;
}

static uint32_t rule_end_after(Str text, uint32_t at) {
  while (text.data[at] != '}') at++;
  return at;
}

static Change change_of(uint32_t from, uint32_t to, Str text) {
  return (Change){{TEXT_PADDING + from, TEXT_PADDING + to}, text, 2, {0, (int32_t)text.length}};
}

// Moves rules in the text, and compares the price of each move with that of parsing all again.
static void test_moves(void) {
  enum { BYTES = 6000, TRIES = 150 };
  Buffer source = {.heap = &env.heap}, moved = {.heap = &env.heap};
  Str text = sample_sheet(&source, SAMPLE_FLAT, 2, BYTES);
  Layout *layout = lay_out(text);
  Sampler sampler = {NULL, 3};
  int32_t before = whole_price(layout), error = 0, change = 0;
  for (uint32_t i = 0; i < TRIES; i++) {
    uint32_t from = rule_end_after(text, sample_below(&sampler, BYTES / 2));
    uint32_t to = rule_end_after(text, from + 1);
    uint32_t gap = rule_end_after(text, to + 1 + sample_below(&sampler, 1000));
    Change changes[] = {change_of(from, to, STR("")),
                        change_of(gap, gap, str_slice(text, from, to))};
    moved.length = 0;
    buffer_add(&moved, str_slice(text, 0, from));
    buffer_add(&moved, str_slice(text, to, gap));
    buffer_add(&moved, str_slice(text, from, to));
    buffer_add(&moved, str_slice(text, gap, text.length));
    int32_t price = pricer_price(&layout->pricer, changes, 2, TOO_DEAR / 64);

    bool reads_alike = true;
    for (uint32_t at = 0; at + LONGEST_MATCH < moved.length; at += 7) {
      const uint8_t *revised = revision_text(&layout->pricer.revision, TEXT_PADDING + at);
      reads_alike &= !memcmp(revised, moved.data + at, LONGEST_MATCH);
    }
    CHECK(reads_alike);

    Layout *again = lay_out(buffer_str(&moved));
    error += abs(whole_price(again) - before - price);
    change += abs(whole_price(again) - before);
    layout_free(again);
  }
  CHECK(error < TRIES * 5 * BIT && error < change / 3);
  layout_free(layout);
}

// Many changes in place leave a true parse, at the price that was quoted for them.
static void test_commits(void) {
  enum { BYTES = 6000, TRIES = 60, PIECE = 24 };
  Buffer source = {.heap = &env.heap};
  Str text = sample_sheet(&source, SAMPLE_BLOCKS, 4, BYTES);
  Layout *layout = lay_out(text);
  Sampler sampler = {NULL, 5};
  for (uint32_t i = 0; i < TRIES; i++) {
    uint32_t at = i < 2 ? i * (text.length - PIECE) : sample_below(&sampler, BYTES - PIECE);
    char swapped[PIECE];
    memcpy(swapped, layout_text(layout) + TEXT_PADDING + at + PIECE / 2, PIECE / 2);
    memcpy(swapped + PIECE / 2, layout_text(layout) + TEXT_PADDING + at, PIECE / 2);
    Change change = change_of(at, at + PIECE, (Str){swapped, PIECE});
    change.seams[change.seam_count++] = PIECE / 2;
    int32_t before = whole_price(layout);
    int32_t price = pricer_price(&layout->pricer, &change, 1, TOO_DEAR / 64);
    pricer_commit(&layout->pricer);
    CHECK(abs(whole_price(layout) - before - price) <= 2);
  }
  Layout *again = lay_out((Str){(const char *)layout_text(layout) + TEXT_PADDING, text.length});
  CHECK(abs(whole_price(again) - whole_price(layout)) < whole_price(again) / 50);
  layout_free(again);
  layout_free(layout);
}

int main(void) {
  test_env_init(&env);
  pool = pool_new(&env);
  estimates(SAMPLE_FLAT, 5000, 1216, 1084);
  estimates(SAMPLE_BLOCKS, 30000, 5435, 4974);
  estimates(SAMPLE_NESTED, 100000, 16357, 14896);
  test_moves();
  test_commits();
  heap_free_all(&env.heap);
  return test_report();
}
