#include "overlap/document.h"

enum { MAX_REPEAT = 100000 };

typedef struct {
  const Automaton *automaton;
  const Model *model;
  Document *document;
  Arena *arena;
  uint8_t mode;
  uint32_t first, end; // the current row
  bool typed, failed;
} Builder;

// States that markup can bring about, on an element of this name.
static const struct {
  const char *state, *element, *attribute, *value;
} recipes[] = {
    {"link", "a", "href", ""},
    {"checked", "input", "type", "checkbox"},
    {"checked", "input", "checked", ""},
    {"checked", "option", "selected", ""},
    {"disabled", "input", "disabled", ""},
    {"disabled", "button", "disabled", ""},
    {"required", "input", "required", ""},
    {"enabled", "input", "", ""},
    {"optional", "input", "", ""},
    {"placeholder-shown", "input", "placeholder", "1"},
};

static bool is_mentioned(const Automaton *automaton, TestKind kind, Str name) {
  for (uint32_t i = 0; i < automaton->tests.count; i++) {
    const Test *test = &automaton->tests.items[i];
    if (test->kind == kind && text_equal(test->name, name, true)) return true;
  }
  return false;
}

static Str numbered(const Builder *builder, const char *stem, uint32_t number) {
  Buffer text = {.heap = builder->arena->heap};
  buffer_add_text(&text, stem);
  buffer_add_int(&text, number);
  Str copy = str_copy(builder->arena, buffer_str(&text));
  buffer_free(&text);
  return copy;
}

// The nth name that no test speaks of. A div cannot stand in a p.
static Str plain_name(const Builder *builder, uint32_t nth) {
  static const char *const names[] = {"div", "span", "b", "i"};
  for (uint32_t i = is_mentioned(builder->automaton, TEST_NAME, STR("p"));; i++) {
    Str name = i < COUNT_OF(names) ? str_from(names[i]) : numbered(builder, "x-", i);
    if (!is_mentioned(builder->automaton, TEST_NAME, name) && !nth--) return name;
  }
}

// Letters, digits and a few signs, which markup and the DOM all take in a name.
static bool is_name(Str name, bool colons) {
  for (uint32_t i = 0; i < name.length; i++) {
    uint8_t c = (uint8_t)name.data[i];
    bool inner = ascii_is_digit(c) || c == '-' || c == '.' || (c == ':' && colons);
    if ((uint8_t)((c | 32) - 'a') >= 26 && c != '_' && c < 0x80 && !(i && inner)) return false;
  }
  return true;
}

// Whether a browser would run this text, or fetch something to run.
static bool is_live(const Element *element, Str name, Str value) {
  if (!value.length) return false;
  if (str_starts(name, "on") || str_is(name, "srcdoc")) return true;
  if (str_is(element->name, "script")) return str_among(name, "src href") >= 0;
  return str_among(element->name, "iframe frame embed object meta base") >= 0 &&
         str_among(name, "src data content href") >= 0 && memchr(value.data, ':', value.length);
}

static void mark(Builder *builder, Element *element, Str space, Str name, Str value) {
  bool xml = builder->document->xml;
  builder->failed |= !is_name(name, !xml && !space.length) || is_live(element, name, value) ||
                     (xml && str_is(name, "xmlns"));
  for (uint32_t i = 0; xml && i < value.length; i++) {
    builder->failed |= (uint8_t)value.data[i] < ' ' && !strchr("\t\n\r", value.data[i]);
  }
  Marking **end = &element->attributes;
  while (*end) end = &(*end)->next;
  *end = ARENA_NEW(builder->arena, Marking, 1);
  **end = (Marking){space, xml ? name : str_lower(builder->arena, name), value, NULL};
}

static void mark_for_reader(Builder *builder, Element *element, Str name, Str value) {
  builder->failed |= is_mentioned(builder->automaton, TEST_ATTRIBUTE, name);
  mark(builder, element, STR(""), name, value);
}

static bool wants_state(const Builder *builder, const Goals *tests, const char *state) {
  for (; tests; tests = tests->next) {
    const Test *test = test_of(builder->automaton, tests->goal);
    if (test->kind == TEST_STATE && !goal_is_negated(tests->goal) && str_is(test->name, state))
      return true;
  }
  return false;
}

static Str free_name(const Builder *builder, uint32_t type) {
  for (uint32_t i = 0; !builder->typed && i < COUNT_OF(recipes); i++) {
    Str name = str_from(recipes[i].element);
    bool leaf = type != builder->first || !type;
    if (wants_state(builder, builder->model->nodes[type].tests, recipes[i].state) && (leaf || !i) &&
        !is_mentioned(builder->automaton, TEST_NAME, name)) {
      return name;
    }
  }
  return plain_name(builder, builder->typed ? 1 + type - builder->first : 0);
}

static const Test *type_test(const Builder *builder, uint32_t type, TestKind kind, bool negated) {
  const Goals *tests = tests_of_type(builder->automaton, builder->model, type, builder->end);
  return tests_find(builder->automaton, tests, kind, negated);
}

// Whether a type other than `type` has this name, and so may not share its namespace.
static bool name_is_taken(const Builder *builder, uint32_t type, Str name) {
  for (uint32_t i = builder->first; builder->typed && i < builder->end; i++) {
    if (i == type || builder->model->nodes[i].type != i) continue;
    const Test *other = type_test(builder, i, TEST_NAME, false);
    if (other && text_equal(other->name, name, true) &&
        (i < type || type_test(builder, i, TEST_SPACE, false))) {
      return true;
    }
  }
  return false;
}

// Adds a first child.
static Element *add_element(const Builder *builder, Element *parent, Str name) {
  Element *element = ARENA_NEW(builder->arena, Element, 1);
  *element = (Element){.space = STR(HTML_NAMESPACE), .name = name, .repeat = 1, .parent = parent};
  if (!parent) return element;
  element->next = parent->children;
  parent->children = element;
  return element;
}

static Element *add_of_type(Builder *builder, Element *parent, uint32_t type) {
  const Test *name = type_test(builder, type, TEST_NAME, false);
  const Test *space = type_test(builder, type, TEST_SPACE, false);
  Element *element = add_element(builder, parent, name ? name->name : free_name(builder, type));
  if (!builder->document->xml) element->name = str_lower(builder->arena, element->name);
  builder->failed |= !is_name(element->name, false);
  if (space) {
    element->space = space->name;
  } else if (type_test(builder, type, TEST_SPACE, true) ||
             name_is_taken(builder, type, element->name)) {
    element->space = numbered(builder, "urn:taut:", type);
  }
  return element;
}

static Str filler_name(const Builder *builder, const Element *parent, bool after) {
  static const char *const pairs[][2] = {{"tr", "td"},     {"tr", "th"},        {"tbody", "tr"},
                                         {"thead", "tr"},  {"tfoot", "tr"},     {"table", "tbody"},
                                         {"html", "head"}, {"select", "option"}};
  for (uint32_t i = 0; i < COUNT_OF(pairs); i++) {
    if (!str_is(parent->name, pairs[i][0])) continue;
    Str name = after && str_is(parent->name, "html") ? STR("body") : str_from(pairs[i][1]);
    if (!name_is_taken(builder, NO_TYPE, name)) return name;
  }
  return plain_name(builder, 0);
}

static void add_fills(Builder *builder, Element *parent, uint32_t node, bool after) {
  const Model *model = builder->model;
  for (const Fill *fill = model->fills; fill < model->fills + model->fill_count; fill++) {
    if (fill->node != node || fill->after != after) continue;
    builder->failed |= fill->count > MAX_REPEAT || !parent;
    if (builder->failed) return;
    Element *element = fill->type == NO_TYPE
                           ? add_element(builder, parent, filler_name(builder, parent, after))
                           : add_of_type(builder, parent, fill->type);
    element->repeat = fill->count;
  }
}

static void add_direction(Builder *builder, Element *element, const Goals *tests) {
  if (is_mentioned(builder->automaton, TEST_ATTRIBUTE, STR("dir"))) return;
  for (; tests; tests = tests->next) {
    const Test *test = test_of(builder->automaton, tests->goal);
    if (test->kind != TEST_STATE || !str_is(test->name, "dir")) continue;
    bool rtl = str_is(test->value, "rtl") != goal_is_negated(tests->goal);
    mark(builder, element, STR(""), STR("dir"), rtl ? STR("rtl") : STR("ltr"));
    return;
  }
}

static void add_states(Builder *builder, Element *element, const Goals *tests) {
  Buffer states = {.heap = builder->arena->heap};
  for (const Goals *link = tests; link; link = link->next) {
    const Test *test = test_of(builder->automaton, link->goal);
    if (test->kind != TEST_STATE && test->kind != TEST_TARGET) continue;
    buffer_add_text(&states, goal_is_negated(link->goal) ? ":not(:" : ":");
    buffer_add(&states, test->name);
    if (test->value.length) {
      buffer_add_char(&states, '(');
      buffer_add(&states, test->value);
      buffer_add_char(&states, ')');
    }
    if (goal_is_negated(link->goal)) buffer_add_char(&states, ')');
  }
  Str text = str_copy(builder->arena, buffer_str(&states));
  buffer_free(&states);
  if (!text.length) return;
  for (uint32_t i = 0; i < COUNT_OF(recipes); i++) {
    Str name = str_from(recipes[i].attribute);
    if (name.length && str_is(element->name, recipes[i].element) &&
        wants_state(builder, tests, recipes[i].state) &&
        !is_mentioned(builder->automaton, TEST_ATTRIBUTE, name)) {
      mark(builder, element, STR(""), name, str_from(recipes[i].value));
    }
  }
  add_direction(builder, element, tests);
  mark_for_reader(builder, element, STR("data-taut-state"), text);
  builder->document->has_states = true;
}

static void add_language(Builder *builder, Element *element, const Goals *tests) {
  const Automaton *automaton = builder->automaton;
  Str language = element_language(automaton, tests);
  if (!language.length && !tests_find(automaton, tests, TEST_LANG, true)) return;

  Str space = builder->model->evidence.foreign ? STR(XML_NAMESPACE) : STR("");
  mark(builder, element, space, STR("lang"), language);
}

static void describe(Builder *builder, Element *element, uint32_t node) {
  const Automaton *automaton = builder->automaton;
  const Goals *tests = builder->model->nodes[node].tests;
  const Attribute *attribute;
  builder->failed |= !attributes_build(automaton, tests, builder->mode, &attribute);
  for (uint32_t i = 0; attribute; attribute = attribute->next, i++) {
    const Test *test = attribute->test;
    Str space = test->any_space ? numbered(builder, "urn:taut:", i) : test->space;
    mark(builder, element, space, test->name, attribute->value);
  }
  add_language(builder, element, tests);
  add_states(builder, element, tests);
  element->must_be_empty = tests_find(automaton, tests, TEST_EMPTY, false);
  element->has_text =
      tests_find(automaton, tests, TEST_EMPTY, true) && (node != builder->first || !node);
  if (!node) mark_for_reader(builder, element, STR("data-taut-subject"), STR(""));
}

// Returns the row's first node, which holds the row below.
static Element *add_row(Builder *builder, Element *parent) {
  const Model *model = builder->model;
  builder->typed = row_is_typed(builder->automaton, model, builder->first, builder->end);
  Element *first = NULL;
  add_fills(builder, parent, builder->first, true);
  for (uint32_t i = builder->first; i < builder->end; i++) {
    Element *element = add_of_type(builder, parent, model->nodes[i].type);
    describe(builder, element, i);
    add_fills(builder, parent, i, false);
    if (!first) first = element;
  }
  return first;
}

// Namespaces can be had in HTML too, by script, as long as case decides nothing.
static bool needs_xml(const Automaton *automaton, Evidence evidence) {
  if (!evidence.foreign) return !(evidence.modes & (MODES_HTML | MODES_QUIRKS));
  for (uint32_t i = 0; i < automaton->tests.count; i++) {
    const Test *test = &automaton->tests.items[i];
    if (test->kind != TEST_SPACE && has_capital(test->name)) return true;
  }
  return !(evidence.modes & MODES_HTML);
}

bool document_build(const Automaton *automaton, const Model *model, Document *document) {
  Evidence evidence = model->evidence;
  *document = (Document){.xml = needs_xml(automaton, evidence)};
  document->quirks = !document->xml && !(evidence.modes & MODES_HTML);
  Builder builder = {automaton, model, document, &automaton->selectors->env->scratch, 0, 0,
                     0,         false, false};
  if (!document->xml && !evidence.foreign) {
    builder.mode = FOLD_NAMES | FOLD_VALUES | (document->quirks ? FOLD_IDS : 0);
  }
  if (!model->rooted) {
    document->root = add_element(&builder, NULL, STR("html"));
    document->body = add_element(&builder, document->root, STR("body"));
    add_element(&builder, document->root, STR("head"));
  }
  Element *parent = document->body;
  for (builder.end = model->node_count; builder.end; builder.end = builder.first) {
    builder.first = builder.end - 1;
    while (builder.first && !model->nodes[builder.first - 1].ends_row) builder.first--;
    parent = add_row(&builder, parent);
    if (!document->root) document->root = parent;
  }
  return !builder.failed;
}
