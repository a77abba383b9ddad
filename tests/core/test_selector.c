#include "selector/tree.h"
#include "test.h"

static Env env;
static Selectors *selectors;
static Buffer text;

static void start(const char *option, const char *value) {
  if (selectors) heap_free_all(&env.heap);
  env = (Env){0};
  test_env_init(&env);
  if (option) CHECK(!options_set(&env.options, &env.arena, str_from(option), str_from(value)));
  selectors = selectors_new(&env);
  text = (Buffer){.heap = &env.heap};
}

// Rules nest at each {, and "@{" opens a scope. An empty last selector is that of bare
// declarations.
static Refs parse(const char *source) {
  ParentId parent = 0;
  for (;;) {
    const char *brace = strchr(source, '{');
    Str prelude = {source, (uint32_t)(brace ? (size_t)(brace - source) : strlen(source))};
    Refs list = {0};
    if (!prelude.length && parent) {
      VEC_PUSH(&env.heap, &list, (Ref){selectors_self(selectors, parent), NOWHERE});
    } else {
      selectors_parse(selectors, prelude, parent, &list);
    }
    if (!brace) return list;
    parent = *source == '@' ? PARENT_SCOPE : selectors_parent(selectors, list.items, list.count);
    source = brace + 1;
  }
}

static Selector first(const char *source) {
  Refs list = parse(source);
  return *selector_of(selectors, list.items->id);
}

static Str print(Refs list) {
  text.length = 0;
  for (uint32_t i = 0; i < list.count; i++) {
    if (i) buffer_add_char(&text, ',');
    buffer_add(&text, env_text(&env, selector_of(selectors, list.items[i].id)->text));
  }
  return buffer_str(&text);
}

static Str weights(const char *source) {
  Selector selector = first(source);
  text.length = 0;
  for (uint32_t i = 0; i < selector.weight_count; i++) {
    if (i) buffer_add_char(&text, ' ');
    for (int shift = 20; shift >= 0; shift -= 10) {
      buffer_add_int(&text, selector.weights[i] >> shift & 1023);
    }
  }
  return buffer_str(&text);
}

static Str rewrite(bool (*function)(Selectors *, SelectorId, Refs *), const char *source) {
  Refs out = {0}, list = parse(source);
  return function(selectors, list.items->id, &out) ? print(out) : STR("none");
}

#define PRINTS(source, expected) CHECK_TEXT(print(parse(source)), expected)
#define KEEPS(source) PRINTS(source, source)
#define WEIGHS(source, expected) CHECK_TEXT(weights(source), expected)
#define FLATTENS(source, expected) CHECK_TEXT(rewrite(selectors_flatten, source), expected)
#define EXPANDS(source, expected) CHECK_TEXT(rewrite(selectors_expand, source), expected)
#define UNGATED(source) CHECK(!first(source).gate)
#define GATED(source) CHECK(first(source).gate)
#define SAME_GATE(a, b) CHECK(first(a).gate &&first(a).gate == first(b).gate)
#define OTHER_GATE(a, b) CHECK(first(a).gate != first(b).gate)

static void test_printing(void) {
  start("values", "false");
  PRINTS(" a  >  b ,\n.c/**/.d + e ~ f g", "a>b,.c.d+e~f g");
  PRINTS("[ a = 'b' i ] , [a = b i]", "[a='b'i],[a=b i]");
  PRINTS(":NOT( a , b ):nth-child( 2n +1 )", ":NOT(a,b):nth-child(2n+1)");
  PRINTS(":nth-child(2n - 1 of  a , b)", ":nth-child(2n - 1 of a,b)");
  PRINTS(":foo( a  b , c )", ":foo(a b,c)");
  PRINTS(".\\31/**/ a", ".\\31  a");
  PRINTS("a -- > b", "a -- >b");
  KEEPS("*.a::before");
  KEEPS(".a\\,b,[a=\",\"]");
  KEEPS(".a\\ ");
}

static void test_bad_lists(void) {
  start(NULL, NULL);
  static const char *const bad[] = {"",        "a,",  ",a",  "a>",   ">a",    "a>+b",    "a>>b",
                                    ".1a",     "#1a", ". a", "a: b", "[a",    "[a=1]",   "[*]",
                                    "[a=b c]", "a!",  ".a*", "[a]b", "a:::b", "[a~ =b]", "a,b)"};
  for (uint32_t i = 0; i < COUNT_OF(bad); i++) {
    Selector selector = first(bad[i]);
    test_check(selector.invalid && selector.gate && parse(bad[i]).count == 1, bad[i], __FILE__,
               __LINE__);
  }
  CHECK(first("a >>> b").opaque && !first("a >>> b").invalid);
  CHECK(parse(".a,--b:hover").count == 1);
  CHECK(!first("[a]").opaque && !first("a{>b").opaque);
}

static void test_spelling(void) {
  start(NULL, NULL);
  PRINTS("\\66 oo.\\66\\6f\\6f#\\61", "foo.foo#a");
  PRINTS(".\\31 0,.\\000031 .a,.\\31  a", ".\\31 0,.\\31.a,.\\31  a");
  PRINTS("[hr\\65 f='x'],[a=\"#\"],[a=b\\:\\:\\:]", "[href=x],[a=\\#],[a=\"b:::\"]");
  PRINTS("[a='b' I],[a=''],[a='1'],[a='b c d']", "[a=b i],[a=\"\"],[a=\"1\"],[a=\"b c d\"]");
  PRINTS("A:HOVER::BEFORE,[B]::Marker", "A:hover:before,[B]::marker");
  PRINTS(":nth-child(2n+1),:nth-child(even)", ":nth-child(odd),:nth-child(2n)");
  PRINTS(":nth-child(0n+5),:nth-child(1n+1)", ":nth-child(5),:nth-child(n)");
  PRINTS(":nth-child(3n-5),:nth-child(2n+3)", ":nth-child(3n+1),:nth-child(2n+3)");
  PRINTS(":nth-child(-5n+3),:nth-child(-1n+3)", ":nth-child(3),:nth-child(-n+3)");
  PRINTS(":nth-child(100n+99)", ":nth-child(100n-1)");
  PRINTS(":nth-child(1),:nth-last-of-type(-n+1)", ":first-child,:last-of-type");
  PRINTS(":nth-child(+1 of *.a)", ":nth-child(1 of .a)");
  KEEPS(":nth-child(2.0)");
}

static void test_structure(void) {
  start(NULL, NULL);
  PRINTS("*.a *#b>*:hover *,*::-moz-x,*|a", ".a #b>:hover *,::-moz-x,a");
  KEEPS("*:host,*:is(:scope,a),|*.a");
  PRINTS(".a:is(b):not(:not(.c))", "b.a.c");
  PRINTS(":is(a b).c d", "a b.c d");
  KEEPS("a :is(b c),a:is(b),:has(:is(a b))");
  PRINTS(":is(a,b,a),a:is(.b,.c)", "a,b,a.b,a.c");
  PRINTS(":is(.a,.a,b),:is(:x,:x,:hover)", ":is(.a,b),:is(:x,:hover)");
  KEEPS(":is(:x),:not(:is(:x)),.long-name:is(.a,.b),::part(a):is(:hover)");
  PRINTS(":is(:link,:visited),:not(:dir(ltr))", ":any-link,:dir(rtl)");
  PRINTS(":where(:hover):where(a)", ":where(a:hover)");
  PRINTS(":where(.foo):where(.bar,.baz)", ":where(.foo.bar,.foo.baz)");
  PRINTS(":where(.a:where(.b)),:not(:is(a,.b))", ":where(.a.b),:not(a,.b)");
  KEEPS(":is(:hover) a,:active:is(*),.parent :is(:hover,.b)");
  KEEPS(":not(:where(a)),:not(.a):not(.b),input:not(:required)");
  PRINTS("a{& .b,& > b,& b:hover,& *", ".b,>b,b:hover,*");
  PRINTS("a{& .b &,&.b,& --b:hover,:is(b c),& :scope", "& .b &,&.b,& --b:hover,:is(b c),& :scope");
  PRINTS("a{:is(&,b)", ":is(&,b)");
  PRINTS("@{& .b,:is(b c)", "& .b,:is(b c)");
  start("targets", "ie 8");
  KEEPS("a::before,:nth-child(1),:is(a),:not(*.a),[a=\"--b\"]");
  PRINTS("a{& b,& .b", "& b,.b");
  start(NULL, NULL);
  selectors_add_namespace(selectors, STR(""), STR("x"));
  KEEPS(":not(*.a),*|a,:is(.a,.b)");
}

static void test_weights(void) {
  start(NULL, NULL);
  WEIGHS("#a .b[c]:hover>d *:before", "132");
  WEIGHS(":is(#a,b):not(.c,d):where(#e):has(>f)", "111");
  WEIGHS(":nth-child(2 of #a,b)", "110");
  WEIGHS(":host(.a) ::slotted(b)", "022");
  WEIGHS(":is(.a,#b:x)", "010 110");
  WEIGHS(":is(#a,.b:x)", "100");
  WEIGHS(":x(#a)", "");
  WEIGHS("#a,.b{.c", "110");
  WEIGHS(".a{&&", "020");
  WEIGHS(".a{>b &", "021");
  WEIGHS(".a{:not(&)", "010");
  WEIGHS("a,.b{", "001 010");
  WEIGHS("@{.a", "010");
  start("targets", "chrome 118");
  WEIGHS("@{& .a", "");
}

// A comment sends a selector past the reader of plain ones, to the parser.
static void test_plain_selectors(void) {
  static const char *const pieces[] = {
      "a",  "B-", "-c1", "--", "-",      "_",      "1",       ".", ".d",    "#e",  "#",  " ",
      "\n", ">",  " + ", "~",  ":hover", ":Hover", ":before", ":", ":root", ":is", ":-x"};
  uint32_t good = 0;
  for (uint64_t round = 0, seed = 0; round < 3000; round++) {
    char source[64] = "/**/";
    for (uint64_t count = 1 + round % 6; count--;) {
      const char *piece = pieces[hash_mix(seed++) % COUNT_OF(pieces)];
      memcpy(source + strlen(source), piece, strlen(piece) + 1);
    }
    Selector results[2];
    uint64_t hashes[2];
    for (size_t i = 0; i < 2; i++) {
      start(NULL, NULL);
      results[i] = first(source + 4 * i);
      hashes[i] = pair_key(str_hash(env_text(&env, results[i].text)), results[i].weights[0]);
    }
    good += !results[0].gate;
    test_check(hashes[0] == hashes[1] && !results[0].gate == !results[1].gate &&
                   results[0].has_element == results[1].has_element,
               source, __FILE__, __LINE__);
  }
  CHECK(good > 500);
}

static void test_gates(void) {
  start(NULL, NULL);
  UNGATED("a.b#c[d=e i]:not(.f g):nth-child(2)>:is(:x,h)::before");
  SAME_GATE(".a::-moz-focus-inner", "b .c::-moz-focus-inner");
  SAME_GATE(":x:y", ".a:y :x:x");
  SAME_GATE("x|a", "x|b");
  OTHER_GATE(":-webkit-full-screen", ":-moz-full-screen");
  OTHER_GATE(":x(a)", ":x(b)");
  OTHER_GATE(":-moz-placeholder", "::-moz-placeholder");
  OTHER_GATE("::-webkit-scrollbar", "::-webkit-scrollbar:hover");
  OTHER_GATE(":before:hover", ":before:focus");
  GATED("::hover");
  GATED(":hover()");
  GATED(":marker");
  GATED(":before a");
  GATED(":not(:before)");
  GATED(":not(:x)");
  GATED(":not()");
  GATED(":has(:has(a))");
  GATED(":host(a b)");
  GATED(":nth-child(n n)");
  GATED(":nth-of-type(1 of a)");
  start("targets", "ie 11");
  UNGATED("a:not(.b):nth-child(2)::before");
  GATED(":not(.a.b)");
  GATED(":focus-within");
  GATED("[a=b i]");
  start("targets", "ie 8");
  UNGATED("a:first-child:before");
  GATED("a::before");
}

static void test_multiplying(void) {
  start(NULL, NULL);
  FLATTENS(".a,.b{&>i", ".a>i,.b>i");
  FLATTENS("a b{.c{&:hover", "a b .c:hover");
  FLATTENS("a{.b&", "a.b");
  FLATTENS("a,b{&+&", "a+a,a+b,b+a,b+b");
  FLATTENS("a b{.c &", ".c :is(a b)");
  FLATTENS("#x,.y{.c", ":is(#x,.y) .c");
  FLATTENS(".a{:not(&)", ":not(.a)");
  FLATTENS(".a:x{.b", ".a:x .b");
  FLATTENS(".a:x,b{.c", "none");
  FLATTENS("a b:x{.c &", "none");
  FLATTENS(":hover{.a", "none");
  EXPANDS(".parent :is(:hover,.b)", "none");
  FLATTENS("a:before{&:hover", "none");
  FLATTENS(".a,.b{", ".a,.b");
  FLATTENS("a,.b{", "none");
  FLATTENS("@{>.a{.b", ">.a .b");
  FLATTENS("@{.a{.b &", "none");
  EXPANDS(".parent :is(.a,.b) .c", ".parent .a .c,.parent .b .c");
  EXPANDS(":is(a b,c d) .long-name:is(i,u)",
          "a b i.long-name,a b u.long-name,c d i.long-name,c d u.long-name");
  EXPANDS(".parent :is(a b,c d)", "none");
  EXPANDS(".parent :is(a,.b)", "none");
  EXPANDS(".parent :is(.a,:x)", "none");
}

int main(void) {
  test_printing();
  test_bad_lists();
  test_spelling();
  test_structure();
  test_weights();
  test_plain_selectors();
  test_gates();
  test_multiplying();
  heap_free_all(&env.heap);
  return test_report();
}
