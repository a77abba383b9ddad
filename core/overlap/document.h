// A model made concrete: elements with names and attributes, and the ways to write them down.
#pragma once

#include "overlap/model.h"

#define HTML_NAMESPACE "http://www.w3.org/1999/xhtml"
#define XML_NAMESPACE "http://www.w3.org/XML/1998/namespace"

typedef struct Marking {
  Str space, name, value;
  struct Marking *next;
} Marking;

typedef struct Element {
  Str space, name;
  Marking *attributes;
  uint32_t repeat; // how many such elements stand here
  bool has_text, must_be_empty;
  struct Element *parent, *children, *next;
} Element;

typedef struct {
  Element *root;
  Element *body; // if the root, its head and this are only a frame; otherwise NULL
  bool xml, quirks, has_states;
} Document;

// In the scratch arena. False if the model cannot be shown, or only by a page that runs its text.
bool document_build(const Automaton *automaton, const Model *model, Document *document);

// Whether the HTML parser builds just this tree from its markup.
bool document_parses(const Document *document);
// A selector that each element matches if the parser accepts it where it stands. Not exhaustive.
Str document_content_model(void);

// As markup if the parser allows, and otherwise as a script that builds it. `note` says more of
// what the page needs.
void document_write(const Document *document, Str note, Buffer *out);

bool element_is_void(const Element *element);
