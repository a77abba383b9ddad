#include "arrange/orders.h"

// A model is the likest of so many samples, each among the nearest 2 ^ MODEL_REACH on one side.
enum { MODEL_SAMPLES = 2, MODEL_REACH = 4 };

enum { NO_TERM = WINDOW_TERMS, LONGEST_PIECE = 256, LEAST_LIKENESS = 4 };

// Terms that are to stand together, in this order.
typedef struct {
  uint8_t terms[2 * WINDOW_TERMS];
  uint32_t from, to;
  uint32_t members; // a bit for each
  bool ends[2];     // by direction: its model starts or ends a list
} Run;

static Run run_of(uint32_t term) {
  Run run = {.from = WINDOW_TERMS, .to = WINDOW_TERMS + 1, .members = 1U << term};
  run.terms[run.from] = (uint8_t)term;
  return run;
}

static void extend_run(Run *run, uint32_t term, Direction direction) {
  run->terms[direction == LATER ? run->to++ : --run->from] = (uint8_t)term;
  run->members |= 1U << term;
}

// The run goes before the term at `place`, and the others keep their order.
static Order place_run(const Window *window, const Run *run, uint32_t place) {
  Order order = {0};
  uint32_t count = 0;
  for (uint32_t term = 0; term <= window->count; term++) {
    for (uint32_t i = run->from; term == place && i < run->to; i++) {
      order.terms[count++] = run->terms[i];
    }
    if (term < window->count && !(run->members >> term & 1)) order.terms[count++] = (uint8_t)term;
  }
  return order;
}

// Copying the order of another list. Models are read from the text, so any list that looks alike
// will do, and a semicolon in a string only costs a poor proposal.

// A random nearby place, outside the window, where part of the term stands too; or 0.
static uint32_t find_echo(Climb *climb, const Window *window, uint32_t term, uint32_t *likeness) {
  const Grams *grams = &climb->layout.pricer.grams;
  uint32_t length = window_length(window, term);
  GramSize size = length >= gram_length(GRAM_LONG) ? GRAM_LONG : GRAM_SHORT;
  uint32_t spare = length - MIN(length, gram_length(size));
  uint32_t offset = climb_random(climb, 2) ? spare : climb_random(climb, spare + 1);
  const uint8_t *gram = grams->text + window->starts[term] + offset;
  uint32_t echo = 0, first = climb_random(climb, 2);
  uint32_t wanted = 1 + climb_random(climb, 1U << climb_random(climb, MODEL_REACH));
  for (uint32_t turn = 0; turn < 2 && !echo; turn++) {
    const uint32_t *links = grams->links[size][first ^ turn];
    uint32_t at = links[window->starts[term] + offset];
    for (uint32_t found = 0, steps = 0; at && found < wanted && steps < 32; steps++) {
      if (at < window->starts[0] || at >= window->starts[window->count]) {
        echo = at;
        found++;
      }
      at = links[at];
    }
  }
  *likeness = echo ? common_prefix(gram, grams->text + echo, length - offset) +
                         common_suffix(gram, grams->text + echo, MIN(offset, TEXT_PADDING / 2))
                   : 0;
  return echo;
}

// The separator at this end of the piece of text around `at`.
static uint32_t piece_end(const uint8_t *text, uint32_t at, Side side, Direction direction) {
  for (uint32_t steps = 0; steps < LONGEST_PIECE; steps++) {
    uint8_t c = text[at];
    if (!c || c == ';' || c == '{' || c == '}' || (c == ',' && side == SUBJECTS)) break;
    at += direction == LATER ? 1 : -1U;
  }
  return at;
}

// The term outside the run that is most like a piece of text, or NO_TERM.
static uint32_t find_likest(const uint8_t *text, const Window *window, const Run *run, Span piece) {
  uint32_t best = NO_TERM, best_likeness = LEAST_LIKENESS - 1;
  for (uint32_t term = 0; term < window->count; term++) {
    if (run->members >> term & 1) continue;
    uint32_t most = MIN(window_length(window, term), piece.to - piece.from);
    uint32_t likeness = common_prefix(text + window->starts[term], text + piece.from, most);
    if (window->side == SUBJECTS) {
      likeness += common_suffix(text + window->starts[term + 1] - 1, text + piece.to, most);
    }
    if (likeness > best_likeness) {
      best = term;
      best_likeness = likeness;
    }
  }
  return best;
}

// Adds the terms that follow the model's list in one direction from `at`.
static void follow_model(Climb *climb, const Window *window, Run *run, uint32_t at,
                         Direction direction, bool skipping) {
  const uint8_t *text = layout_text(&climb->layout);
  uint8_t separator = window->side == SUBJECTS ? ',' : ';';
  uint32_t near = piece_end(text, at, window->side, direction);
  for (uint32_t steps = 0; text[near] == separator && steps < WINDOW_TERMS; steps++) {
    if (run->to - run->from == window->count) return;
    uint32_t far =
        piece_end(text, direction == LATER ? near + 1 : near - 1, window->side, direction);
    uint32_t term = find_likest(text, window, run, (Span){MIN(near, far) + 1, MAX(near, far)});
    layout_charge(&climb->layout, 2 + window->count / 4);
    if (term != NO_TERM) extend_run(run, term, direction);
    if (term == NO_TERM && !skipping) return;
    near = far;
  }
  run->ends[direction] = true;
}

static Run copy_run(Climb *climb, const Window *window, uint32_t term) {
  uint32_t model = 0, best_likeness = LEAST_LIKENESS - 1;
  for (uint32_t i = 0; i < MODEL_SAMPLES; i++) {
    uint32_t likeness = 0, echo = find_echo(climb, window, term, &likeness);
    if (likeness <= best_likeness) continue;
    model = echo;
    best_likeness = likeness;
  }
  Run run = run_of(term);
  bool skipping = climb_random(climb, 2);
  for (Direction direction = EARLIER; model && direction <= LATER; direction++) {
    follow_model(climb, window, &run, model, direction, skipping);
  }
  return run;
}

static Order propose_copy(Climb *climb, const Window *window, uint32_t term) {
  Run run = copy_run(climb, window, term);
  Direction direction = climb_random(climb, 2);
  if (run.ends[direction]) return place_run(window, &run, direction == LATER ? window->count : 0);
  return place_run(window, &run, run.terms[run.from + climb_random(climb, run.to - run.from)]);
}

// A term and perhaps some after it go to an end of the list, next to a like term, or anywhere.
static Order propose_shift(Climb *climb, const Window *window, uint32_t term) {
  Run run = run_of(term);
  for (uint32_t next = term + 1; next < window->count && climb_random(climb, 2); next++) {
    extend_run(&run, next, LATER);
  }
  uint32_t place = climb_random(climb, window->count + 1), aim = climb_random(climb, 3);
  if (aim == 0) place = climb_random(climb, 2) * window->count;
  if (aim == 1) {
    Span piece = {window->starts[term], window->starts[term + 1] - 1};
    uint32_t likest = find_likest(layout_text(&climb->layout), window, &run, piece);
    if (likest != NO_TERM) place = likest + climb_random(climb, 2);
  }
  return place_run(window, &run, place);
}

// Declarations that conflict keep their order: a term's leaders are drawn in ahead of it.
static void add_with_leaders(const Window *window, uint32_t term, uint32_t *added, Order *out) {
  if (*added >> term & 1) return;
  for (uint32_t missing; (missing = window->leaders[term] & ~*added);) {
    add_with_leaders(window, (uint32_t)__builtin_ctz(missing), added, out);
  }
  out->terms[__builtin_popcount(*added)] = (uint8_t)term;
  *added |= 1U << term;
}

Order order_propose(Climb *climb, const Window *window) {
  uint32_t term = climb_random(climb, window->count), added = 0;
  bool copying = window->count > 2 && climb_random(climb, 8) < 3;
  Order wish = copying ? propose_copy(climb, window, term) : propose_shift(climb, window, term);
  Order order = {0};
  for (uint32_t i = 0; i < window->count; i++) {
    add_with_leaders(window, wish.terms[i], &added, &order);
  }
  layout_charge(&climb->layout, 4 + window->count / 2);
  return order;
}
