// Timing functions.
#include "values/rewrite.h"

static const char *curve_keyword(Parts arguments) {
  static const char *const CURVES[][5] = {
      {"0", "0", "1", "1", "linear"},          {".25", ".1", ".25", "1", "ease"},
      {".42", "0", "1", "1", "ease-in"},       {"0", "0", ".58", "1", "ease-out"},
      {".42", "0", ".58", "1", "ease-in-out"},
  };
  for (uint32_t curve = 0; curve < COUNT_OF(CURVES); curve++) {
    size_t same = 0;
    while (same < 4 && part_is_text(&arguments.items[2 * same], CURVES[curve][same])) same++;
    if (same == 4) return CURVES[curve][4];
  }
  return NULL;
}

// Returns the keyword for the steps, if there is one.
static const char *rewrite_steps(Rewriter *rewriter, Part *call) {
  Part *position = &call->inside.items[2];
  int index = part_among(position, "start end jump-start jump-end");
  if (index < 0 || (index >= 2 && !rewriter_has(rewriter, "types.easing-function.steps.jump"))) {
    return NULL;
  }
  if (index % 2) {
    call->inside.count = 1;
    return NULL;
  }
  part_set(position, STR("start"));
  return part_is_text(call->inside.items, "1") ? "step-start" : NULL;
}

void rewrite_easing(Rewriter *rewriter, Parts layer) {
  Part *call = NULL;
  uint32_t rivals = 0;
  for (uint32_t i = 0; i < layer.count; i++) {
    Part *part = &layer.items[i];
    if (part->role == ROLE_EASING) call = part;
    rivals += part->role == ROLE_EASING || part->role == ROLE_UNKNOWN ||
              part_among(part, "linear ease ease-in ease-out ease-in-out step-start step-end") >= 0;
  }
  if (!call) return;
  uint32_t count = parts_count_arguments(call->inside);
  const char *keyword = NULL;
  if (count == 4 && part_is_text(call, "cubic-bezier(")) keyword = curve_keyword(call->inside);
  if (count == 2 && part_is_text(call, "steps(")) keyword = rewrite_steps(rewriter, call);
  // A second keyword would be the name of an animation, where a second function is an error.
  if (keyword && rivals == 1) part_set(call, str_from(keyword));
}
