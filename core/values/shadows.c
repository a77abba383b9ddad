// Shadows: a blur and a spread of zero go.
#include "values/rewrite.h"

static bool is_length(const Part *part) {
  return part->token.digits || part->role == ROLE_MATH;
}

// Too many lengths make a shadow invalid, and it must stay so.
static void drop_last_zeros(Parts layer, uint32_t most) {
  uint32_t count = 0, end = 0;
  for (uint32_t i = 0; i < layer.count; i++) {
    if (!is_length(&layer.items[i])) continue;
    if (count++ && i != end) return;
    end = i + 1;
  }
  if (count > most || parts_have_role(layer, ROLE_UNKNOWN)) return;
  for (; count > 2 && part_is_text(&layer.items[end - 1], "0"); count--) {
    part_remove(&layer.items[--end]);
  }
}

void rewrite_box_shadow(Rewriter *rewriter, Parts layer) {
  (void)rewriter;
  drop_last_zeros(layer, 4);
}

void rewrite_text_shadow(Rewriter *rewriter, Parts layer) {
  (void)rewriter;
  drop_last_zeros(layer, 3);
}
