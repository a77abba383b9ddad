#include "check/distinct.h"

#include <math.h>

#include "syntax/tokens.h"
#include "values/rewrite.h"

// showcase_setup makes this the font size.
enum { PIXELS_PER_EM = 16 };

static bool is_wide_keyword(Str text) {
  return str_among(text, "initial inherit unset revert revert-layer revert-rule") >= 0;
}

static bool is_literal(Tokens tokens) {
  for (uint32_t i = 0; i < tokens.count; i++) {
    Str text = tokens.items[i].text;
    if (tokens.items[i].flags & TOKEN_ESCAPED || is_wide_keyword(text)) return false;
    if (tokens.items[i].kind != TOKEN_FUNCTION) continue;
    if (str_starts(text, "--") || str_among(text, "var( env( attr( if( inherit(") >= 0)
      return false;
  }
  return tokens.count;
}

// Colours, as red, green and blue out of 255 and alpha out of 100

static bool read_hex(Str digits, double channels[4]) {
  uint32_t width = digits.length > 4 ? 2 : 1;
  for (uint32_t i = 0; i < 4 && (i + 1) * width <= digits.length; i++) {
    channels[i] = css_hex_digit(digits.data[i * width]) * 16 +
                  css_hex_digit(digits.data[i * width + width - 1]);
    if (i == 3) channels[i] /= 2.55;
  }
  return true;
}

static bool read_rgb(Tokens arguments, double channels[4]) {
  uint32_t count = 0;
  for (const Token *token = arguments.items; token < arguments.items + arguments.count; token++) {
    if (token->kind == TOKEN_COMMA || token_is_delim(token, '/')) continue;
    if (token->kind != TOKEN_NUMBER || count == 4) return false;
    double number = token_number(token);
    if (number < 0 || number > (count == 3 ? 1 : 255)) return false;
    channels[count] = count == 3 ? number * 100 : number;
    count++;
  }
  return true;
}

static bool read_color(const Token *token, double channels[4]) {
  uint32_t rgb = 0;
  channels[3] = 100;
  if (token->kind == TOKEN_HASH)
    return read_hex(str_slice(token->text, 1, token->text.length), channels);
  if (str_among(token->text, "rgb( rgba(") >= 0) return read_rgb(tokens_inside(token), channels);
  if (str_is(token->text, "transparent")) return read_hex(STR("0000"), channels);
  if (!color_from_name(token->text, &rgb)) return false;
  for (uint32_t i = 0; i < 3; i++) channels[i] = rgb >> (16 - 8 * i) & 255;
  return true;
}

static bool colors_distinct(const Token *a, const Token *b) {
  double first[4] = {0}, second[4] = {0};
  bool distinct = false;
  if (!read_color(a, first) || !read_color(b, second)) return false;
  for (uint32_t i = 0; i < 4; i++) distinct |= fabs(first[i] - second[i]) >= 1;
  return distinct;
}

// Numbers

typedef struct {
  double number;
  Str unit;
} Amount;

static bool is_line_width(Str longhand) {
  return str_ends(longhand, "-width") &&
         (str_starts(longhand, "border") || str_starts(longhand, "outline") ||
          str_contains(longhand, "rule"));
}

static bool read_amount(Str longhand, const Token *token, Amount *amount) {
  if (token->kind < TOKEN_NUMBER || token->kind > TOKEN_DIMENSION) return false;
  double number = token_number(token);
  Str unit = str_slice(token->text, token->digits, token->text.length);
  bool of_font = str_among(longhand, "font-size line-height") >= 0;
  if (str_is(unit, "%") && (of_font || str_contains(longhand, "opacity"))) {
    number /= 100;
    unit = STR("");
  }
  if (str_among(unit, "em rem") >= 0 || (of_font && !unit.length)) {
    number *= PIXELS_PER_EM;
    unit = STR("px");
  } else if (str_is(unit, "ms")) {
    number /= 1000;
    unit = STR("s");
  }
  if (unit.length && str_among(unit, "px % s") < 0) return false;
  if (str_contains(longhand, "opacity") || str_ends(longhand, "threshold")) {
    number = MAX(0, MIN(number, 1));
  } else if (str_is(longhand, "font-size")) {
    number = MAX(number, 8); // browsers have a least size
  } else if (str_is(longhand, "perspective") || str_is(longhand, "zoom")) {
    return false;
  } else if (is_line_width(longhand) || str_among(longhand, "outline-offset border-spacing") >= 0) {
    number = number < 0 ? -floor(-number) : floor(number);
    if (number == 0 && token_number(token) != 0) return false;
  }
  *amount = (Amount){number, unit};
  return fabs(number) < 1000 || !unit.length;
}

static bool amounts_distinct(Amount a, Amount b) {
  bool apart = fabs(a.number - b.number) > 0.02 && MIN(fabs(a.number), fabs(b.number)) < 100000;
  return apart && (str_equal(a.unit, b.unit) || a.number == 0 || b.number == 0);
}

static bool is_geometry(Str longhand) {
  return str_starts(longhand, "margin") || str_starts(longhand, "padding") ||
         str_starts(longhand, "inset") || str_starts(longhand, "min-") ||
         str_starts(longhand, "max-") ||
         str_among(longhand, "width height inline-size block-size top right bottom left") >= 0;
}

// Whether a keyword is never the same as a number other than 0.
static bool is_no_number(Str longhand, Str keyword) {
  return str_among(keyword, "auto none") >= 0 &&
         (is_geometry(longhand) || str_among(longhand, "z-index flex-basis column-count") >= 0);
}

// Keywords

static bool keywords_distinct(const Showcase *showcase, Str a, Str b) {
  static const char longhands[] =
      "visibility position float clear text-align text-transform font-style cursor box-sizing "
      "vertical-align pointer-events flex-direction flex-wrap justify-content align-items "
      "align-self align-content outline-style text-decoration-line list-style-type overflow-wrap "
      "word-break direction object-fit text-overflow border-collapse table-layout resize "
      "border-top-style border-right-style border-bottom-style border-left-style display";
  // None of these is another name for one of the others.
  static const char keywords[] =
      "none auto normal visible hidden static relative absolute fixed sticky left right both "
      "center justify top bottom middle baseline uppercase lowercase capitalize italic pointer "
      "default text move wait help border-box content-box row column row-reverse column-reverse "
      "wrap nowrap flex-start flex-end space-between space-around stretch solid dashed dotted "
      "double underline line-through disc circle square decimal break-word break-all anywhere ltr "
      "rtl cover contain fill clip ellipsis collapse separate block inline inline-block flex "
      "inline-flex grid inline-grid table";
  int first = str_among(a, keywords), second = str_among(b, keywords);
  if (str_among(showcase->longhand, longhands) < 0 || first < 0 || second < 0) return false;
  return first != second && (showcase->plain || str_is(showcase->longhand, "visibility"));
}

static Str weight_as_number(Str longhand, Str value) {
  if (!str_is(longhand, "font-weight")) return value;
  if (str_is(value, "normal")) return STR("400");
  return str_is(value, "bold") ? STR("700") : value;
}

static bool tokens_distinct(Env *env, const Token *a, const Token *b) {
  double channels[4] = {0};
  if (read_color(a, channels) && read_color(b, channels)) return colors_distinct(a, b);
  if (a->kind != b->kind || a->span > 1) return false;
  if (a->kind < TOKEN_NUMBER) {
    return !str_equal(token_value(a, &env->scratch), token_value(b, &env->scratch));
  }
  Amount first = {0}, second = {0};
  return read_amount(STR(""), a, &first) && read_amount(STR(""), b, &second) &&
         amounts_distinct(first, second);
}

bool values_distinct(Env *env, const Showcase *showcase, Str a, Str b) {
  Str longhand = showcase->longhand;
  Tokens left = tokenize(env, weight_as_number(longhand, a));
  Tokens right = tokenize(env, weight_as_number(longhand, b));
  if (!is_literal(left) || !is_literal(right) || str_equal(a, b)) return false;
  // Scripts can tell 0.5 from .5 in a custom property, but that is no difference worth showing.
  if (showcase->custom && (str_is(a, UNUSED_WORD) || str_is(b, UNUSED_WORD))) return true;
  const Token *x = left.items, *y = right.items;
  if (x->span != left.count || y->span != right.count) return false;
  if (showcase->custom) return tokens_distinct(env, x, y);
  if (str_ends(longhand, "color") || str_among(longhand, "fill stroke") >= 0) {
    return colors_distinct(x, y);
  }
  if (x->kind == TOKEN_STRING && y->kind == TOKEN_STRING) {
    return str_is(longhand, "content") &&
           !str_equal(token_value(x, &env->scratch), token_value(y, &env->scratch));
  }
  Amount first = {0}, second = {0};
  bool has_first = read_amount(longhand, x, &first), has_second = read_amount(longhand, y, &second);
  if (has_first && has_second) return amounts_distinct(first, second);
  if (has_first) return first.number != 0 && is_no_number(longhand, b);
  if (has_second) return second.number != 0 && is_no_number(longhand, a);
  return keywords_distinct(showcase, a, b);
}

void showcase_setup(const Showcase *showcase, bool relative_to_font, Buffer *own,
                    Buffer *ancestors) {
  Str longhand = showcase->longhand;
  if (showcase->custom) return;
  if (is_line_width(longhand)) {
    buffer_add_text(own, "border-style:solid!important;outline-style:solid!important;"
                         "column-rule-style:solid!important;");
  }
  // Without a box, getComputedStyle gives these as they are, and not as layout has clamped them.
  if (is_geometry(longhand)) buffer_add_text(own, "display:none!important;");
  if (str_among(longhand, "display float") >= 0) buffer_add_text(own, "position:static!important;");
  if (str_is(longhand, "display")) {
    buffer_add_text(own, "float:none!important;");
    buffer_add_text(ancestors, "display:block!important;");
  }
  if (relative_to_font) {
    if (!str_is(longhand, "font-size")) buffer_add_text(own, "font-size:16px!important;");
    buffer_add_text(ancestors, "font-size:16px!important;");
  }
}
