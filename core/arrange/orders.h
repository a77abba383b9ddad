// Proposes other orders for a few neighbouring selectors or declarations.
#pragma once

#include "arrange/climb.h"

enum { WINDOW_TERMS = 24 };

// Terms of one list, as they stand in the layout's text.
typedef struct {
  Side side;
  uint32_t count;
  uint32_t starts[WINDOW_TERMS + 1]; // a separator follows each term
  uint32_t leaders[WINDOW_TERMS];    // for each term, a bit for each that must stay before it
} Window;

// The terms of a window by their present places.
typedef struct {
  uint8_t terms[WINDOW_TERMS];
} Order;

static inline uint32_t window_length(const Window *window, uint32_t term) {
  return window->starts[term + 1] - window->starts[term] - 1;
}

// A valid order, which may be the present one.
Order order_propose(Climb *climb, const Window *window);
