// A browser drops the whole rule if it rejects one selector, so only selectors that stand or fall
// together may share a list:
//   .a{color:red}.b:-moz-focusring{color:red}   stays two rules
// A gate is the sorted set of all that some target may reject in a selector.
#include "selector/state.h"
#include "tables/support.h"

enum { MAX_DOUBTS = 12 };

typedef struct {
  Selectors *selectors;
  ParentId parent;
  Str doubts[MAX_DOUBTS]; // ascending
  uint32_t count;
  uint32_t met; // how many were met, with repeats and those that are forgiven
  bool overflow;
} Gate;

// Where a selector stands.
typedef struct {
  Str path; // the names of the functions around it
  bool forgiven, in_has;
} Place;

static const char *const feature_paths[FEATURE_COUNT] = {
    [FEATURE_NAMESPACE] = "selectors.type.namespaces",
    [FEATURE_FLAG_I] = "selectors.attribute.case_insensitive_modifier",
    [FEATURE_FLAG_S] = "selectors.attribute.case_sensitive_modifier",
    [FEATURE_NOT_LIST] = "selectors.not.selector_list",
    [FEATURE_NTH_OF] = "selectors.nth-child.of_syntax",
    [FEATURE_FORGIVING] = "selectors.is.forgiving_selector_list",
    [FEATURE_NESTING] = "selectors.nesting",
    [FEATURE_SCOPE_NESTING] = "selectors.nesting.at-scope",
};

bool feature_is_safe(Selectors *selectors, Feature feature) {
  uint8_t *known = &selectors->state->features[feature];
  if (!*known) *known = 1 + targets_have(selectors->env, feature_paths[feature]);
  return *known == 2;
}

bool pseudo_is_safe(Selectors *selectors, uint8_t pseudo) {
  uint8_t *known = &selectors->state->pseudos[pseudo];
  if (*known) return *known == 2;
  const Pseudo *entry = &pseudos[pseudo];
  Buffer *out = &selectors->state->text;
  uint32_t start = out->length;
  buffer_add_text(out, "selectors.");
  buffer_add_text(out, entry->name);
  if (entry->takes && !strcmp(entry->name, "host")) buffer_add_text(out, "function");
  Str path = str_slice(buffer_str(out), start, out->length);
  bool safe = pseudo && entry->name[0] != '-' && support_of(selectors->env, path) == SUPPORT_ALL;
  out->length = start;
  *known = 1 + safe;
  return safe;
}

bool targets_old_explorer(const Selectors *selectors, uint32_t version) {
  uint32_t lowest = selectors->env->options.targets.lowest[BROWSER_IE];
  return lowest && lowest < version * 100;
}

static Str join(Selectors *selectors, Str a, Str b) {
  if (!a.length) return b;
  Buffer *out = &selectors->state->text;
  uint32_t start = out->length;
  buffer_add(out, a);
  buffer_add(out, b);
  return take_text(selectors, start);
}

static void doubt(Gate *gate, Place place, Str what) {
  gate->met++;
  if (place.forgiven) return;
  Str text = join(gate->selectors, place.path, what);
  uint32_t at = 0;
  while (at < gate->count && str_compare(gate->doubts[at], text) < 0) at++;
  if (at < gate->count && str_equal(gate->doubts[at], text)) return;
  if (gate->count == MAX_DOUBTS) {
    gate->overflow = true;
    return;
  }
  for (uint32_t i = gate->count++; i > at; i--) gate->doubts[i] = gate->doubts[i - 1];
  gate->doubts[at] = text;
}

static void doubt_parts(Gate *gate, Place place, Part *parts, uint32_t count) {
  Buffer *out = &gate->selectors->state->text;
  uint32_t start = out->length;
  complex_print(out, &(Complex){parts, count, false});
  doubt(gate, place, take_text(gate->selectors, start));
}

static void need(Gate *gate, Place place, Feature feature) {
  if (!feature_is_safe(gate->selectors, feature)) {
    doubt(gate, place, str_from(feature_paths[feature]));
  }
}

static void check_complex(Gate *gate, Place place, Complex *complex);

// Selectors 3 allows one simple selector in :not(), and no other :not().
static bool is_level_3_negation(const Detail *detail) {
  const Complex *argument = detail->arguments;
  return detail->argument_count == 1 && argument->count == 1 &&
         !part_argument_count(argument->parts);
}

static bool is_plain_compound(const Detail *detail) {
  for (uint32_t i = 0; i < detail->arguments->count; i++) {
    const Part *part = &detail->arguments->parts[i];
    if (part->kind == PART_COMBINATOR || part->kind > PART_ATTRIBUTE) return false;
  }
  return detail->argument_count == 1;
}

static void check_arguments(Gate *gate, Place place, Part *part) {
  const Pseudo *pseudo = pseudo_of(part);
  if (pseudo->kind == PSEUDO_NOT && !is_level_3_negation(part->detail)) {
    need(gate, place, FEATURE_NOT_LIST);
  }
  if (pseudo->kind == PSEUDO_NTH) {
    need(gate, place, FEATURE_NTH_OF);
    if (!str_ends(part->text, " ")) doubt(gate, place, STR("of"));
  }
  if ((pseudo->kind == PSEUDO_HAS && place.in_has) ||
      (pseudo->takes == TAKES_COMPOUND && !is_plain_compound(part->detail))) {
    doubt_parts(gate, place, part, 1);
  }
  Place inner = place;
  inner.path = join(gate->selectors, place.path, part->text);
  inner.in_has = place.in_has || pseudo->kind == PSEUDO_HAS;
  bool forgiving = (pseudo->kind == PSEUDO_IS || pseudo->kind == PSEUDO_WHERE) &&
                   feature_is_safe(gate->selectors, FEATURE_FORGIVING);
  inner.forgiven = place.forgiven || forgiving;
  uint32_t met = gate->met;
  for (uint32_t i = 0; i < part->detail->argument_count; i++) {
    check_complex(gate, inner, &part->detail->arguments[i]);
  }
  if (forgiving) {
    gate->met = met;
  } else if (gate->met != met && pseudo->kind != PSEUDO_NOT && pseudo->kind != PSEUDO_NTH) {
    // A browser may forgive some bad arguments, and yet reject a list that has no other.
    doubt_parts(gate, place, part, 1);
  }
}

// Whether every browser that knows the pseudo takes this identifier.
static bool takes_any_such_name(const Part *part) {
  if (!part->detail) return false;
  Str name = part->detail->value;
  if (part_is(part, PSEUDO_LANG)) return true;
  if (str_is(part->name, "dir")) return str_among(name, "ltr rtl") >= 0;
  return !str_is(part->name, "picker") && !str_starts(name, "-") &&
         str_among(name, "initial inherit unset revert revert-layer revert-rule default none") < 0;
}

static void check_pseudo(Gate *gate, Place place, Part *part) {
  const Pseudo *pseudo = pseudo_of(part);
  bool one_colon = part->kind == PART_PSEUDO_ELEMENT && part->text.data[1] != ':';
  if (!part->pseudo || (pseudo->takes == TAKES_NAME && !takes_any_such_name(part))) {
    doubt(gate, place, part->text);
  } else if (!pseudo_is_safe(gate->selectors, part->pseudo) &&
             !(one_colon && !targets_old_explorer(gate->selectors, 8))) {
    Str colons = part->kind == PART_PSEUDO_ELEMENT && !one_colon ? STR("::") : STR(":");
    Str name = join(gate->selectors, colons, str_from(pseudo->name));
    doubt(gate, place, pseudo->takes ? join(gate->selectors, name, STR("()")) : name);
  }
  if (part_argument_count(part)) check_arguments(gate, place, part);
}

static void check_part(Gate *gate, Place place, Part *part) {
  const Detail *detail = part->detail;
  if (detail && detail->prefix.length) {
    need(gate, place, FEATURE_NAMESPACE);
    if (detail->space_kind == SPACE_UNDECLARED) doubt(gate, place, detail->prefix);
  }
  if (detail && detail->flag)
    need(gate, place, detail->flag == 'i' ? FEATURE_FLAG_I : FEATURE_FLAG_S);
  if (part->kind >= PART_PSEUDO_CLASS) {
    check_pseudo(gate, place, part);
  } else if (part->kind == PART_NESTING) {
    if (!gate->parent) need(gate, place, FEATURE_NESTING);
  } else if (part->kind == PART_ATTRIBUTE || (part->symbol && part->symbol != ' ')) {
    if (targets_old_explorer(gate->selectors, 7)) doubt(gate, place, part->text);
  }
}

static void check_complex(Gate *gate, Place place, Complex *complex) {
  uint32_t met = gate->met;
  for (uint32_t i = 0; i < complex->count; i++) {
    Part *part = &complex->parts[i];
    if (part->kind == PART_CLASS || part->kind == PART_ID) continue;
    check_part(gate, place, part);
    // Each browser has its own rules on what may follow a pseudo-element.
    if (part->kind == PART_PSEUDO_ELEMENT && (i + 1 < complex->count || place.path.length)) {
      doubt_parts(gate, place, part, MIN(complex->count - i, MAX_DOUBTS));
      gate->overflow = gate->overflow || complex->count - i > MAX_DOUBTS;
    }
  }
  complex->doubtful = gate->met != met;
}

Atom gate_of(Selectors *selectors, Complex *complex, ParentId parent) {
  Gate gate;
  gate.selectors = selectors;
  gate.parent = parent;
  gate.count = gate.met = 0;
  gate.overflow = false;
  Place top = {.path = STR("")};
  check_complex(&gate, top, complex);
  // The first browsers with nesting took no selector that starts with a name.
  if (parent > PARENT_SCOPE && complex->parts->kind == PART_TYPE) need(&gate, top, FEATURE_NESTING);
  if (!gate.count && !gate.overflow) return 0;
  Buffer *out = &selectors->state->text;
  uint32_t start = out->length;
  if (gate.overflow) complex_print(out, complex);
  for (uint32_t i = 0; i < gate.count; i++) {
    buffer_add(out, gate.doubts[i]);
    buffer_add_char(out, '\0');
  }
  return env_intern(selectors->env, take_text(selectors, start));
}
