#include "overlap/document.h"

static const char builder_script[] =
    "<script>\n"
    "{\n"
    "const build = ([, space, name, attributes, ...children]) => {\n"
    "  const element = document.createElementNS(space, name);\n"
    "  for (const [space, name, value] of attributes)\n"
    "    space ? element.setAttributeNS(space, name, value) : element.setAttribute(name, value);\n"
    "  for (const child of children)\n"
    "    if (typeof child === \"string\") element.append(child);\n"
    "    else for (let count = child[0]; count--; ) element.append(build(child));\n"
    "  return element;\n"
    "};\n";

static bool is_special(char c) {
  return (uint8_t)c < ' ' || strchr("\"&<>\\", c);
}

static void add_markup_value(Buffer *out, Str value) {
  buffer_add_text(out, "=\"");
  for (uint32_t i = 0; i < value.length; i++) {
    if (!is_special(value.data[i])) {
      buffer_add_char(out, value.data[i]);
      continue;
    }
    buffer_add_text(out, "&#");
    buffer_add_int(out, value.data[i]);
    buffer_add_char(out, ';');
  }
  buffer_add_char(out, '"');
}

static void add_markup_attributes(Buffer *out, const Element *element) {
  int64_t prefix = 0;
  for (const Marking *attribute = element->attributes; attribute; attribute = attribute->next) {
    buffer_add_char(out, ' ');
    if (str_equal(attribute->space, STR(XML_NAMESPACE))) {
      buffer_add_text(out, "xml:");
    } else if (attribute->space.length) {
      buffer_add_text(out, "xmlns:n");
      buffer_add_int(out, prefix);
      add_markup_value(out, attribute->space);
      buffer_add_text(out, " n");
      buffer_add_int(out, prefix++);
      buffer_add_char(out, ':');
    }
    buffer_add(out, attribute->name);
    add_markup_value(out, attribute->value);
  }
}

static void add_markup(Buffer *out, const Element *element, bool xml) {
  buffer_add_char(out, '<');
  buffer_add(out, element->name);
  if (xml && (!element->parent || !str_equal(element->space, element->parent->space))) {
    buffer_add_text(out, " xmlns");
    add_markup_value(out, element->space);
  }
  add_markup_attributes(out, element);
  buffer_add_char(out, '>');
  if (!xml && element_is_void(element)) return;
  if (element->has_text) buffer_add_char(out, '1');
  for (const Element *child = element->children; child; child = child->next) {
    for (uint32_t i = 0; i < child->repeat; i++) add_markup(out, child, xml);
  }
  buffer_add_text(out, "</");
  buffer_add(out, element->name);
  buffer_add_char(out, '>');
}

static void add_string(Buffer *out, const char *before, Str text) {
  buffer_add_text(out, before);
  for (uint32_t i = 0; i < text.length; i++) {
    char c = text.data[i];
    if (is_special(c)) {
      buffer_add_text(out, "\\x");
      buffer_add_char(out, "0123456789abcdef"[c >> 4]);
      c = "0123456789abcdef"[c & 15];
    }
    buffer_add_char(out, c);
  }
  buffer_add_char(out, '"');
}

// [repeat, namespace, name, attributes, ...children]
static void add_data(Buffer *out, const Element *element) {
  buffer_add_char(out, '[');
  buffer_add_int(out, element->repeat);
  add_string(out, ", \"", element->space);
  add_string(out, ", \"", element->name);
  buffer_add_text(out, ", [");
  for (const Marking *attribute = element->attributes; attribute; attribute = attribute->next) {
    add_string(out, "[\"", attribute->space);
    // Without a prefix, setAttribute would take it for the attribute of that name in no namespace.
    bool xml = str_equal(attribute->space, STR(XML_NAMESPACE));
    const char *start = attribute->space.length ? ", \"n:" : ", \"";
    add_string(out, xml ? ", \"xml:" : start, attribute->name);
    add_string(out, ", \"", attribute->value);
    buffer_add_text(out, attribute->next ? "], " : "]");
  }
  buffer_add_text(out, element->has_text ? "], \"1\"" : "]");
  for (const Element *child = element->children; child; child = child->next) {
    buffer_add_text(out, ",\n  ");
    add_data(out, child);
  }
  buffer_add_char(out, ']');
}

static void add_comment(Buffer *out, bool wanted, Str text) {
  if (!wanted) return;
  buffer_add_text(out, "<!-- ");
  buffer_add(out, text);
  buffer_add_text(out, " -->\n");
}

void document_write(const Document *document, Str note, Buffer *out) {
  bool markup = document->xml || document_parses(document);
  if (document->xml) buffer_add_text(out, "<?xml version=\"1.0\"?>\n");
  if (!document->xml && !document->quirks) buffer_add_text(out, "<!DOCTYPE html>\n");
  add_comment(out, document->xml, STR("Needs to be read as XML, where case counts."));
  add_comment(out, document->quirks, STR("Needs quirks mode, so it has no doctype."));
  add_comment(out, document->has_states, STR("Needs the states that data-taut-state names."));

  add_comment(out, note.length, note);
  add_comment(out, !markup, STR("Needs scripts: the HTML parser would not build this tree."));
  // No newline at the end, which the parser would put in the body.
  if (markup) {
    add_markup(out, document->root, document->xml);
    return;
  }
  buffer_add_text(out, "<html><head></head><body>");
  buffer_add_text(out, builder_script);
  buffer_add_text(out, document->body ? "document.body" : "document.documentElement");
  buffer_add_text(out, ".replaceWith(build(");
  add_data(out, document->body ? document->body : document->root);
  buffer_add_text(out, "));\n}\n</script>");
}
