// Which trees the HTML parser builds from their own markup. It errs on the side of "not this one".
// https://html.spec.whatwg.org/multipage/parsing.html#tree-construction
#include "overlap/document.h"

enum { MAX_WRITTEN_REPEAT = 200 };

static const char void_names[] =
    "area base basefont bgsound br col embed hr img input keygen link meta param source track wbr";
static const char childless[] =
    "script style title textarea template iframe xmp noembed noframes option";
static const char unwritable[] = "svg math frameset frame image plaintext isindex noscript";
static const char closes_paragraph[] =
    "address article aside blockquote center details dialog dir div dl fieldset figcaption figure "
    "footer header hgroup main menu nav ol p search section summary ul h1 h2 h3 h4 h5 h6 pre "
    "listing form li dd dt table hr xmp";
static const char headings[] = "h1 h2 h3 h4 h5 h6";

// Parents that hold only these children. If `bound`, the children can stand nowhere else.
static const struct {
  const char *parents, *children;
  bool bound;
} families[] = {
    {"tr", "td th", true},
    {"tbody thead tfoot", "tr", true},
    {"table", "tbody thead tfoot caption colgroup", true},
    {"colgroup", "col", true},
    {"html", "head body", true},
    {"ruby", "rt rp rb rtc", true},
    {"head", "meta title link style script base", false},
    {"select", "option optgroup", false},
    {"optgroup", "option", false},
};

Str document_content_model(void) {
  return STR(":is(:not(html,:root),html:root)"
             ":is(:not(body,head,html>*),html>body:nth-child(2):last-child,"
             "html>head:first-child:nth-last-child(2))"
             ":is(:not(td,th,tr>*),tr>:is(td,th))"
             ":is(:not(tr,:is(tbody,thead,tfoot)>*),:is(tbody,thead,tfoot)>tr)"
             ":is(:not(tbody,thead,tfoot,caption,colgroup,table>*),"
             "table>:is(tbody,thead,tfoot,caption,colgroup))");
}

static bool is_among(const Element *element, const char *names) {
  return element && str_among(element->name, names) >= 0;
}

bool element_is_void(const Element *element) {
  return is_among(element, void_names);
}

// Whether an ancestor has one of the names, with none of the `barriers` in between.
static bool lies_in(const Element *element, const char *names, const char *barriers) {
  for (element = element->parent; element && !is_among(element, barriers);
       element = element->parent) {
    if (is_among(element, names)) return true;
  }
  return false;
}

static bool closes_an_ancestor(const Element *element) {
  static const char *const singular[] = {"a", "button", "form", "nobr", "select"};
  for (uint32_t i = 0; i < COUNT_OF(singular); i++) {
    if (is_among(element, singular[i]) && lies_in(element, singular[i], "html")) return true;
  }
  return (is_among(element, closes_paragraph) && lies_in(element, "p", "html")) ||
         (is_among(element, "li") && lies_in(element, "li", "ul ol")) ||
         (is_among(element, "dd dt") && lies_in(element, "dd dt", "dl")) ||
         (is_among(element, headings) && is_among(element->parent, headings));
}

static bool fits_its_family(const Element *element) {
  for (uint32_t i = 0; i < COUNT_OF(families); i++) {
    bool child = is_among(element, families[i].children);
    if (is_among(element->parent, families[i].parents) ? !child : child && families[i].bound)
      return false;
    if (element->has_text && element->parent && is_among(element, families[i].parents))
      return false;
  }
  return true;
}

static bool parses(const Element *element) {
  char first = element->name.data[0];
  if (first < 'a' || first > 'z' || !str_equal(element->space, STR(HTML_NAMESPACE)) ||
      element->repeat > MAX_WRITTEN_REPEAT || is_among(element, unwritable) ||
      is_among(element, "html") == (element->parent != NULL) || !fits_its_family(element) ||
      closes_an_ancestor(element)) {
    return false;
  }
  bool hollow = element_is_void(element) || is_among(element, "template");
  if ((element->has_text && hollow) ||
      (element->children && (hollow || is_among(element, childless)))) {
    return false;
  }
  for (const Marking *attribute = element->attributes; attribute; attribute = attribute->next) {
    if (attribute->space.length || str_is(attribute->name, "shadowrootmode")) return false;
  }
  for (const Element *child = element->children; child; child = child->next) {
    if (!parses(child)) return false;
  }
  return true;
}

bool document_parses(const Document *document) {
  const Element *root = document->root, *head = root->children, *body = head ? head->next : NULL;
  bool framed = is_among(head, "head") && is_among(body, "body") && !body->next &&
                head->repeat == 1 && body->repeat == 1;
  return (head ? framed : !root->must_be_empty) && parses(root);
}
