#include "arrange/lists.h"

#include "arrange/orders.h"

enum { WINDOW_BYTES = 2048, TRIES_PER_TERM = 2 };

// The search within one window.
typedef struct {
  Climb *climb;
  RuleId rule;
  uint32_t first; // the window's place in its list
  Window window;
} Visit;

static uint32_t term_length(const Pool *pool, Side side, Ref term) {
  return side == SUBJECTS ? selector_of(pool->selectors, term.id)->length
                          : declaration_of(pool->declarations, term.id)->length;
}

// Fills the window with up to `count` terms, the first of which stands at `position`.
static void read_window(Visit *visit, uint32_t position, uint32_t count) {
  const Pool *pool = visit->climb->pool;
  Window *window = &visit->window;
  const Ref *list =
      item_list(&rule_of(visit->climb->graph, visit->rule)->item, window->side) + visit->first;
  window->starts[0] = position;
  for (window->count = 0; window->count < count; window->count++) {
    uint32_t i = window->count;
    window->starts[i + 1] = window->starts[i] + term_length(pool, window->side, list[i]) + 1;
    if (i && window->starts[i + 1] - position > WINDOW_BYTES) break;
    window->leaders[i] = 0;
    for (uint32_t j = 0; window->side == DECLARATIONS && j < i; j++) {
      bool bound = declarations_conflict(pool->declarations, list[j].id, list[i].id);
      window->leaders[i] |= (uint32_t)bound << j;
    }
    layout_charge(&visit->climb->layout, 1 + i / 2);
  }
}

static void print_order(const Visit *visit, const Order *order, uint8_t *out) {
  const Window *window = &visit->window;
  for (uint32_t i = 0; i < window->count; i++) {
    uint32_t term = order->terms[i], length = window_length(window, term);
    memcpy(out, layout_text(&visit->climb->layout) + window->starts[term], length);
    out[length] = window->side == SUBJECTS ? ',' : ';';
    out += length + 1;
  }
}

static void apply_order(Visit *visit, const Order *order) {
  Window *window = &visit->window;
  Ref *list = climb_writable_list(visit->climb, visit->rule, window->side) + visit->first;
  Ref old[WINDOW_TERMS];
  memcpy(old, list, window->count * sizeof(Ref));
  for (uint32_t i = 0; i < window->count; i++) list[i] = old[order->terms[i]];
  read_window(visit, window->starts[0], window->count);
  visit->climb->changes++;
}

static void find_seams(const Window *window, const Order *order, Span terms, Change *change) {
  int32_t offset = -1;
  for (uint32_t i = terms.from; i <= terms.to && change->seam_count < MOST_SEAMS; i++) {
    if (i == terms.from || i == terms.to || order->terms[i] != order->terms[i - 1] + 1) {
      change->seams[change->seam_count++] = offset;
    }
    if (i < terms.to) offset += (int32_t)window_length(window, order->terms[i]) + 1;
  }
}

static void try_order(Visit *visit, const Order *order) {
  Layout *layout = &visit->climb->layout;
  const Window *window = &visit->window;
  uint32_t first = 0, end = window->count, origin = window->starts[0];
  while (first < end && order->terms[first] == first) first++;
  while (first < end && order->terms[end - 1] == end - 1) end--;
  if (first == end) return;
  uint8_t text[WINDOW_BYTES];
  print_order(visit, order, text);

  Change change = {.replaced = {window->starts[first], window->starts[end] - 1}};
  change.text = (Str){(const char *)text + (change.replaced.from - origin),
                      change.replaced.to - change.replaced.from};
  find_seams(window, order, (Span){first, end}, &change);
  if (!climb_judge(visit->climb, &change, 1, 0)) return;
  pricer_commit(&layout->pricer);
  apply_order(visit, order);
}

// Returns how many terms the window held.
static uint32_t visit_window(Climb *climb, ListSweep *sweep, uint32_t count) {
  Layout *layout = &climb->layout;
  Visit visit = {.climb = climb,
                 .rule = layout->slots.items[sweep->slot].rule,
                 .first = sweep->term,
                 .window.side = sweep->side};
  read_window(&visit, sweep->position, count);
  if (visit.window.count > 1) {
    for (uint32_t tries = visit.window.count * TRIES_PER_TERM; tries--;) {
      if (!climb_takes_up(climb)) continue;
      Order order = order_propose(climb, &visit.window);
      try_order(&visit, &order);
    }
  }
  sweep->position = visit.window.starts[visit.window.count];
  return visit.window.count;
}

// Where a slot's list starts, or 0 if it has none to reorder. A rule that goes on in an open block
// prints no selectors.
static uint32_t list_position(const Layout *layout, const Slot *slot, Side side) {
  if (slot->item->kind != ITEM_RULE || item_count(slot->item, side) < 2) return 0;
  if (side == DECLARATIONS) return slot->body;
  if (slot->body == slot->joint || layout_text(layout)[slot->body - 1] != '{') return 0;
  uint32_t position = slot->body;
  for (uint32_t i = 0; i < slot->item->selector_count; i++) {
    position -= term_length(layout->pool, SUBJECTS, slot->item->selectors[i]) + 1;
  }
  return position;
}

bool lists_step(Climb *climb, ListSweep *sweep) {
  Layout *layout = &climb->layout;
  while (layout->slots.items[sweep->slot].item) {
    const Slot *slot = &layout->slots.items[sweep->slot];
    uint32_t left = item_count(slot->item, sweep->side) - sweep->term;
    if (!sweep->term) sweep->position = list_position(layout, slot, sweep->side);
    if (sweep->position && left > 1) {
      // The windows of a long list fall differently in each round.
      uint32_t count = left <= WINDOW_TERMS ? left : 2 + climb_random(climb, WINDOW_TERMS - 1);
      sweep->term += visit_window(climb, sweep, count);
    } else {
      *sweep = (ListSweep){.slot = sweep->slot + (sweep->side == DECLARATIONS),
                           .side = sweep->side == SUBJECTS ? DECLARATIONS : SUBJECTS};
      layout_charge(layout, 1);
    }
    if (layout_should_yield(layout)) return false;
  }
  return true;
}
