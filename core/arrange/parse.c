#include "arrange/parse.h"

enum { SHORTEST_MATCH = 4, GZIP_WINDOW = 32500, BROTLI_WINDOW = 4 << 20 };

static const int32_t CONTEXT_BYTES = 24;
static const int32_t PROBE_DEPTH = 4;
static const int32_t SHEET_DEPTH = 24;
static const int32_t MATCH_PRICE = 112;
static const int32_t REPEAT_PRICE = 80;
static const int32_t LENGTH_SLOPE = 16;
static const int32_t DISTANCE_SLOPE = 15;
static const int32_t LITERAL_PRICE = 96;
static const int32_t GZIP_BYTE_WORTH = 64;
static const int32_t BROTLI_BYTE_WORTH = 40;
static const int32_t CODERS = 3;

uint32_t precise_log2(uint32_t value) {
  uint32_t whole = 31 - (uint32_t)__builtin_clz(value);
  uint64_t part = (uint64_t)value << 16 >> whole & 0xffff;
  uint64_t bow = part * (0x10000 - part) >> 16;
  return (whole << 16) + (uint32_t)(part + (bow * (27713 - (part * 10262 >> 16)) >> 16));
}

// In sixteenths, and straight between powers of two.
static inline int32_t rough_log2(uint32_t value) {
  uint32_t zeros = (uint32_t)__builtin_clz(value);
  return (int32_t)((30 - zeros) * 16 + (value << zeros >> 27));
}

void pricer_init(Pricer *pricer, Grams *grams) {
  pricer->grams = grams;
  memset(pricer->literal_prices, LITERAL_PRICE, sizeof pricer->literal_prices);
}

// Finding matches

// The search for the best match at one position.
typedef struct {
  const Parse *parse;
  const uint8_t *text;
  uint32_t most;  // bytes
  uint32_t place; // where the position would be in the sheet
  uint32_t window;
  int32_t byte_worth, gain;
  uint32_t steps;
  Match best;
} Finder;

static inline bool holds(Span span, uint32_t at) {
  return at - span.from < span.to - span.from;
}

// 0 for a source that cannot be used: text that is gone, or the very text that is being parsed.
static inline uint32_t distance_to(const Finder *finder, uint32_t source) {
  const Parse *parse = finder->parse;
  if (holds(parse->replaced, source) || holds(parse->hidden, source)) return 0;
  if (source >= parse->replaced.to) {
    source += (parse->body.to - parse->body.from) - (parse->replaced.to - parse->replaced.from);
  }
  return source > finder->place ? source - finder->place : finder->place - source;
}

static inline uint32_t repeat_of(const Parse *parse, uint32_t offset) {
  if (parse->coder == CODER_GZIP) return 0;
  return offset == parse->offsets[0] ? 1 : 2 * (offset == parse->offsets[1]);
}

static inline int32_t match_price(const Match *match) {
  int32_t price = rough_log2(match->length) * LENGTH_SLOPE / 16;
  if (match->repeat) return price + REPEAT_PRICE;
  return price + MATCH_PRICE + rough_log2(match->distance) * DISTANCE_SLOPE / 16;
}

// Returns whether the source gives a match of at least `least` bytes.
static inline bool try_source(Finder *finder, uint32_t source, uint32_t distance, uint32_t least) {
  const Parse *parse = finder->parse;
  uint32_t length = common_prefix(finder->text + parse->at, finder->text + source, finder->most);
  // The separator that ends a source will still be there.
  if (source < parse->replaced.from) length = MIN(length, parse->replaced.from + 1 - source);
  if (source < parse->hidden.from) length = MIN(length, parse->hidden.from + 1 - source);
  if (length < least) return false;
  Match match = {parse->at, length, source, distance, repeat_of(parse, parse->at - source), 0};
  match.price = match_price(&match);
  int32_t gain = (int32_t)length * finder->byte_worth - match.price;
  if (!finder->best.length || gain > finder->gain) {
    finder->best = match;
    finder->gain = gain;
  }
  return true;
}

// Takes the nearest match of `least` bytes along a chain of the gram that ends those bytes.
static inline void walk_chain(Finder *finder, GramSize size, uint32_t entry, uint32_t least) {
  const Parse *parse = finder->parse;
  const uint32_t *links = parse->pricer->grams->links[size];
  uint32_t lead = least - gram_length(size);
  uint32_t patience = 8 * (uint32_t)(parse->probing ? PROBE_DEPTH : SHEET_DEPTH);
  for (uint32_t spent = 0; entry > lead && spent < patience; entry = links[entry]) {
    uint32_t distance = distance_to(finder, entry - lead);
    finder->steps++;
    spent += distance ? 8 : 1;
    if (distance > finder->window) return;
    if (distance && try_source(finder, entry - lead, distance, least)) return;
  }
}

static inline void walk_probe(Finder *finder, uint32_t least) {
  const Parse *parse = finder->parse;
  uint32_t lead = least - gram_length(GRAM_SHORT), gram = parse->at + lead;
  if (parse->at <= parse->body.from || gram >= parse->body.to) return;
  const uint16_t *links = parse->pricer->inner_links;
  uint32_t entry = links[gram - parse->body.from];
  for (int32_t depth = 0; entry > lead && depth < PROBE_DEPTH; depth++, entry = links[entry - 1]) {
    uint32_t source = parse->body.from + entry - 1 - lead;
    finder->steps++;
    if (try_source(finder, source, parse->at - source, least)) return;
  }
}

// Looks for a match of `least` bytes. Its last gram is the rarest, since it holds the byte where
// the best match so far went wrong.
static inline void seek(Finder *finder, GramSize size, uint32_t least) {
  const Parse *parse = finder->parse;
  const Grams *grams = parse->pricer->grams;
  uint32_t gram = parse->at + least - gram_length(size);
  finder->steps++;
  if (!parse->probing) {
    walk_chain(finder, size, grams->links[size][gram], least);
    return;
  }
  const uint32_t *nearest = grams_nearest(grams, size, finder->text + gram);
  walk_chain(finder, size, nearest[EARLIER], least);
  walk_chain(finder, size, nearest[LATER], least);
  walk_probe(finder, least);
}

static inline void try_offset(Finder *finder, uint32_t offset) {
  const Parse *parse = finder->parse;
  uint32_t source = parse->at - offset;
  if (!offset) return;
  bool inner = parse->probing && source >= parse->body.from;
  if (inner ? parse->at >= parse->body.to : source >= parse->pricer->grams->end) return;
  if (finder->text[source] != finder->text[parse->at]) return;
  uint32_t distance = inner ? offset : distance_to(finder, source);
  if (distance) try_source(finder, source, distance, 2);
}

static Match find_match(const Parse *parse) {
  bool gzip = parse->coder == CODER_GZIP;
  Finder finder = {.parse = parse,
                   .text = parse->pricer->grams->text,
                   .most = MIN(parse->text.to - parse->at, LONGEST_MATCH),
                   .place = parse->replaced.from + parse->at - parse->body.from,
                   .window = gzip ? GZIP_WINDOW : BROTLI_WINDOW,
                   .byte_worth = gzip ? GZIP_BYTE_WORTH : BROTLI_BYTE_WORTH};
  if (!gzip) {
    try_offset(&finder, parse->offsets[0]);
    try_offset(&finder, parse->offsets[1]);
  }
  uint32_t least = MAX(finder.best.length + 1, gram_length(GRAM_LONG));
  for (; least <= finder.most; least = finder.best.length + 1) {
    seek(&finder, GRAM_LONG, least);
    if (finder.best.length < least) break;
  }
  least = MAX(finder.best.length + 1, SHORTEST_MATCH);
  for (; least < gram_length(GRAM_LONG) && least <= finder.most; least = finder.best.length + 1) {
    seek(&finder, GRAM_SHORT, least);
    if (finder.best.length < least) break;
  }
  parse->pricer->work += 1 + finder.steps / 3;
  return finder.best;
}

// Paying for them

static inline int32_t literals_price(const Parse *parse, uint32_t from, uint32_t to) {
  const Pricer *pricer = parse->pricer;
  int32_t price = 0;
  for (uint32_t at = from; at < to; at++) price += pricer->literal_prices[pricer->grams->text[at]];
  return price;
}

// Both formats write a number as a code for its first few binary digits, and then the others.
static void tally_number(Tally *tally, uint32_t *codes, uint32_t number, uint32_t digits) {
  uint32_t extra = number >> digits ? 32 - (uint32_t)__builtin_clz(number) - digits : 0;
  codes[(extra << (digits - 1)) + (number >> extra)]++;
  tally->extra_bits += extra;
}

static void tally_match(const Parse *parse, const Match *match) {
  enum { LONGEST_RUN = 0xffff };
  Tally *tally = parse->tally;
  const uint8_t *text = parse->pricer->grams->text;
  for (uint32_t at = parse->paid; at < match->start; at++) tally->literals[text[at]]++;
  if (!match->length) return;
  if (parse->coder == CODER_BROTLI) {
    tally_number(tally, tally->runs, MIN(match->start - parse->paid, LONGEST_RUN), 2);
  }
  if (match->length == LONGEST_MATCH) {
    tally->lengths[COUNT_OF(tally->lengths) - 1]++;
  } else {
    tally_number(tally, tally->lengths, MAX(match->length, 3) - 3, 3);
  }
  if (match->repeat) {
    tally->distances[COUNT_OF(tally->distances) - match->repeat]++;
  } else {
    tally_number(tally, tally->distances, match->distance - 1, 2);
  }
}

// Returns false for a match that costs more than the literals it stands for.
static inline bool pays(const Parse *parse, const Match *match) {
  return match->length >= 8 ||
         match->price < literals_price(parse, match->start, match->start + match->length);
}

static inline void pay(Parse *parse, const Match *match) {
  if (parse->tally) {
    tally_match(parse, match);
  } else {
    parse->price += literals_price(parse, parse->paid, match->start) + match->price;
  }
  parse->paid = match->start + match->length;
}

// A match that reaches back over most of the one before makes literals of the rest. This stands in
// for zlib's lazy matching and brotli's shortest path.
static inline void settle(Parse *parse, Match *next) {
  const uint8_t *text = parse->pricer->grams->text;
  const Match *pending = &parse->pending;
  if (pending->length) {
    uint32_t reach = MIN(next->start - pending->start, LONGEST_MATCH - next->length);
    reach = MIN(reach, next->source - MIN(next->source, 8));
    uint32_t back = common_suffix(text + next->start, text + next->source, reach);
    uint32_t start = next->start - back;
    if (back && start < pending->start + 4 && !holds(parse->replaced, next->source - back) &&
        !holds(parse->hidden, next->source - back) &&
        literals_price(parse, pending->start, start) < pending->price) {
      next->start = start;
      next->length += back;
      next->source -= back;
      next->price = match_price(next);
    } else {
      pay(parse, pending);
    }
  }
  parse->pending = *next;
  uint32_t offset = next->start - next->source;
  if (offset != parse->offsets[0]) {
    parse->offsets[1] = parse->offsets[0];
    parse->offsets[0] = offset;
  }
}

void parse_until(Parse *parse, uint32_t to) {
  while (parse->at < to) {
    Match match = find_match(parse);
    if (match.length && pays(parse, &match)) {
      parse->at += match.length;
      settle(parse, &match);
    } else {
      parse->at++;
    }
  }
}

void parse_finish(Parse *parse) {
  parse_until(parse, parse->text.to);
  if (parse->pending.length) pay(parse, &parse->pending);
  pay(parse, &(Match){.start = parse->text.to});
}

Parse parse_of_sheet(Pricer *pricer, CoderKind coder, Tally *tally) {
  Span nothing = {pricer->grams->end, pricer->grams->end};
  return (Parse){.pricer = pricer,
                 .coder = coder,
                 .text = {TEXT_PADDING, pricer->grams->end},
                 .body = nothing,
                 .replaced = nothing,
                 .at = TEXT_PADDING,
                 .paid = TEXT_PADDING,
                 .tally = tally};
}

// Probes

static void index_probe(Pricer *pricer, const uint8_t *body, uint32_t length) {
  if (pricer->stamp > UINT32_MAX - PROBE_BYTES) {
    memset(pricer->inner_heads, 0, sizeof pricer->inner_heads);
    pricer->stamp = 0;
  }
  uint32_t stamp = pricer->stamp;
  for (uint32_t i = 0; i < length; i++) {
    uint32_t *head =
        &pricer->inner_heads[gram_hash(load_word(body + i), GRAM_SHORT, 64 - INNER_HASH_BITS)];
    pricer->inner_links[i] = (uint16_t)(MAX(*head, stamp) - stamp);
    *head = stamp + i + 1;
  }
  pricer->stamp += length;
  pricer->work += 2 + length / 12;
}

int32_t price_probe(Pricer *pricer, Span replaced, Span hidden, const uint8_t *body,
                    uint32_t length) {
  uint8_t *text = pricer->grams->text;
  uint32_t before = MIN((uint32_t)CONTEXT_BYTES, replaced.from - TEXT_PADDING);
  uint32_t after = MIN((uint32_t)CONTEXT_BYTES, pricer->grams->end - replaced.to);
  uint32_t from = pricer->grams->end + 2 * TEXT_PADDING, to = from + length;
  memcpy(text + from - TEXT_PADDING, text + replaced.from - TEXT_PADDING, TEXT_PADDING);
  memcpy(text + from, body, length);
  memcpy(text + to, text + replaced.to, TEXT_PADDING);
  index_probe(pricer, text + from, length);
  int32_t price = 0;
  for (CoderKind coder = CODER_GZIP; coder < CODER_COUNT; coder++) {
    if (!(CODERS >> coder & 1)) continue;
    Parse parse = {.pricer = pricer,
                   .coder = coder,
                   .probing = true,
                   .text = {from - before, to + after},
                   .body = {from, to},
                   .replaced = replaced,
                   .hidden = hidden,
                   .at = from - before,
                   .paid = from - before};
    parse_finish(&parse);
    price += parse.price;
  }
  return CODERS == 3 ? price / 2 : price;
}
