// Cuts text into matches and literals as an LZ77 compressor would, and prices them.
//
// A probe is text that might replace a span of the sheet. Its matches may come from either side:
// what a text costs to add is about the same whether it copies its twin or its twin copies it. So
// a change is priced by parsing it alone, and not all the later text that it helps or harms.
#pragma once

#include "arrange/grams.h"

// Prices are in sixteenths of a bit.
enum { BIT = 16 };

enum {
  LONGEST_MATCH = 258,
  PROBE_BYTES = 8 << 10, // the longest body of a probe
  PROBE_ROOM = PROBE_BYTES + 4 * TEXT_PADDING,
  INNER_HASH_BITS = 10,
};

typedef enum { CODER_GZIP, CODER_BROTLI, CODER_COUNT } CoderKind;

typedef struct {
  uint32_t from, to;
} Span;

// How often a parse used each code of its format.
typedef struct {
  uint32_t literals[256], lengths[32], distances[64], runs[32];
  uint32_t extra_bits;
} Tally;

typedef struct {
  uint32_t start, length, source, distance;
  uint32_t repeat; // 1 + which of the latest offsets it has, or 0
  int32_t price;
} Match;

typedef struct {
  Grams *grams; // its text has PROBE_ROOM bytes to spare at the end
  uint8_t literal_prices[256];
  uint64_t work; // in ticks
  // The probe's own short grams. Heads below `stamp` are left from earlier probes.
  uint32_t stamp, inner_heads[1 << INNER_HASH_BITS];
  uint16_t inner_links[PROBE_BYTES];
} Pricer;

typedef struct {
  Pricer *pricer;
  CoderKind coder;
  bool probing;
  Span text, body;       // of a probe, the body is all but its context
  Span replaced, hidden; // of the sheet; no match comes from these
  uint32_t at;           // the next byte to parse
  uint32_t paid;         // bytes before this are in `price`
  Match pending;         // the latest match, which the next may yet swallow
  uint32_t offsets[2];   // of the latest matches from their sources; brotli repeats them cheaply
  int32_t price;
  Tally *tally;
} Parse;

// The base-2 logarithm in 1/65536, good to about 0.001. `value` is not 0.
uint32_t precise_log2(uint32_t value);

void pricer_init(Pricer *pricer, Grams *grams);

// What `body` would cost in place of `replaced`, with a little text on each side, if `hidden` were
// gone from the sheet. Only differences between such prices mean anything. The cursor is near.
int32_t price_probe(Pricer *pricer, Span replaced, Span hidden, const uint8_t *body,
                    uint32_t length);

// A parse of the whole sheet, which the cursor has crossed from its start.
Parse parse_of_sheet(Pricer *pricer, CoderKind coder, Tally *tally);
// Goes on to `to` or a little further.
void parse_until(Parse *parse, uint32_t to);
void parse_finish(Parse *parse);
