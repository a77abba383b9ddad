// Font families and weights.
#include "values/rewrite.h"
#include "values/strings.h"

static const char GENERIC_FAMILIES[] = "serif sans-serif monospace cursive fantasy system-ui "
                                       "ui-serif ui-sans-serif ui-monospace ui-rounded math";

// Without quotes, some browser takes each of these for a keyword.
static bool is_reserved(Str word, bool first) {
  if (str_among(word, "inherit initial unset revert revert-layer revert-rule default none") >= 0) {
    return true;
  }
  return word.data[0] == '-' ||
         (first && (str_among(word, GENERIC_FAMILIES) >= 0 ||
                    str_among(word, "emoji fangsong blinkmacsystemfont") >= 0));
}

// Appends the name as identifiers, if it can be written so.
static bool spell_words(Buffer *out, Str name, unsigned spelling) {
  for (uint32_t from = 0, to = 0; from <= name.length; from = ++to) {
    while (to < name.length && name.data[to] != ' ') to++;
    Str word = str_slice(name, from, to);
    if (!is_plain_identifier(word) || is_reserved(word, !from)) return false;
    uint32_t start = out->length;
    spell_identifier(out, word, spelling);
    if (to == name.length) break;
    if (ends_in_hex_escape(str_slice(buffer_str(out), start, out->length)))
      buffer_add_char(out, ' ');
    buffer_add_char(out, ' ');
  }
  return true;
}

static void unquote(Rewriter *rewriter, Part *part) {
  if (part->token.kind != TOKEN_STRING) return;
  unsigned spelling = spelling_of(rewriter->env, &part->token);
  if (spelling & SPELL_AS_WRITTEN) return;
  uint32_t from = rewriter->out->length;
  Str name = token_value(&part->token, &rewriter->env->scratch);
  bool spelled = spell_words(rewriter->out, name, spelling);
  Str words = rewriter_take(rewriter, from);
  if (!spelled || words.length >= part->token.text.length) return;
  // Nothing follows a family but a comma, so its words can be printed as if they were one.
  part_set(part, words);
  part->token.text = words;
}

void rewrite_family(Rewriter *rewriter, Parts layer) {
  if (layer.count != 1) return;
  if (part_among(layer.items, GENERIC_FAMILIES) >= 0) part_to_lower_case(rewriter, layer.items);
  unquote(rewriter, layer.items);
}

void rewrite_font_weight(Rewriter *rewriter, Parts value) {
  (void)rewriter;
  int keyword = value.count == 1 ? part_among(value.items, "normal bold") : -1;
  if (keyword >= 0) part_set(value.items, keyword ? STR("700") : STR("400"));
}

static bool is_size(const Part *part) {
  UnitKind kind = part_unit_kind(part);
  return kind == UNIT_LENGTH || kind == UNIT_PERCENT || part_is_text(part, "0");
}

// Words before the size are keywords, and those after the line height are a family.
void rewrite_font(Rewriter *rewriter, Parts value) {
  uint32_t at = 0, size = 0;
  Parts head = parts_segment(value, &at);
  while (at <= value.count) rewrite_family(rewriter, parts_segment(value, &at));
  for (; size < head.count && !is_size(&head.items[size]); size++) {
    const Part *part = &head.items[size];
    if (part->token.kind != TOKEN_IDENT && part->token.kind != TOKEN_NUMBER) return;
  }
  if (size == head.count) return;
  for (uint32_t i = 0; i < size; i++) {
    rewrite_parts(rewriter, (Parts){&head.items[i], 1}, PLACE_KEYWORDS);
    if (part_is_text(&head.items[i], "bold")) part_set(&head.items[i], STR("700"));
  }
  rewrite_number(rewriter, &head.items[size], PLACE_LENGTHS);
  uint32_t family = size + 1;
  if (family + 1 < head.count && token_is_delim(&head.items[family].token, '/')) {
    Part *height = &head.items[family + 1];
    if (height->role == ROLE_UNKNOWN) return;
    if (height->token.digits) rewrite_number(rewriter, height, PLACE_NUMBERS);
    family += 2;
  }
  rewrite_family(rewriter, (Parts){head.items + family, head.count - family});
}
