#include "input/decode.h"
#include "test.h"

static bool host_decoded;

// `expected` is the text, or the start of an error or a warning after "error: " or "warning: ".
static void decodes(Str bytes, const char *expected, int line) {
  Env env;
  test_env_init(&env);
  env.options.decoded = host_decoded;
  bool had_mark = false;
  Str text = input_decode(&env, bytes, &had_mark);
  Buffer result = {.heap = &env.heap};
  if (env.failed) {
    buffer_add_text(&result, "error: ");
    buffer_add_text(&result, env.error.message.data);
    result.length = MIN(result.length, (uint32_t)strlen(expected));
  } else {
    if (env.warnings.count) buffer_add_text(&result, "warning: ");
    if (had_mark) buffer_add_text(&result, "mark: ");
    buffer_add(&result, text);
  }
  test_text(buffer_str(&result), expected, __FILE__, line);
  heap_free_all(&env.heap);
}

#define DECODES(bytes, expected) decodes(STR(bytes), expected, __LINE__)

static void test_marks(void) {
  DECODES("", "");
  DECODES("a{} é", "a{} é");
  DECODES("\xef\xbb\xbfp{}", "mark: p{}");
  DECODES("\xef\xbb\xbf@charset \"gbk\";é", "mark: @charset \"gbk\";é");
  DECODES("\xff\xfep\0\xe9\0\x3d\xd8\x00\xde", "mark: pé😀");
  DECODES("\xfe\xff\0p\0\xe9\xd8\x3d\xde\x00", "mark: pé😀");
  DECODES("\xff\xfe\x3d\xd8p\0q", "mark: \xef\xbf\xbdp\xef\xbf\xbd");
  DECODES("p\0{\0}\0\n\0", "error: This looks like UTF-16");
}

static void test_labels(void) {
  DECODES("@charset \"ISO-8859-1\";\xe9\x80", "@charset \"ISO-8859-1\";é€");
  DECODES("@charset \" latin1 \";\xe9", "@charset \" latin1 \";é");
  DECODES("@charset \"utf-16\";é", "@charset \"utf-16\";é");
  DECODES("@charset \"half-docked\";é", "@charset \"half-docked\";é");
  DECODES("@charset 'latin1';é", "@charset 'latin1';é");
  DECODES("@charset \"Shift_JIS\";p{}", "@charset \"Shift_JIS\";p{}");
  DECODES("@charset \"Shift_JIS\";\x95\x5c", "error: This build cannot decode Shift_JIS");
  DECODES("@charset \"iso-8859-15\";\xa4", "error: This build cannot decode iso-8859-15");
  DECODES("@charset \"iso-2022-jp\";\x1b$B", "error: This build cannot decode");
  DECODES("@charset \"iso-2022-kr\";p{}", "error: Browsers refuse");
  host_decoded = true;
  DECODES("@charset \"Shift_JIS\";表", "@charset \"Shift_JIS\";表");
  DECODES("@charset \"latin1\";é", "@charset \"latin1\";é");
  host_decoded = false;
}

static void test_stray_bytes(void) {
  DECODES("@charset \"utf-8\";\xe2\x82x", "warning: @charset \"utf-8\";\xef\xbf\xbdx");
  DECODES("\xef\xbb\xbf\xed\xa0", "warning: mark: \xef\xbf\xbd\xef\xbf\xbd");
  DECODES("p{content:'\xe9{'}", "warning: p{content:'\xe9{'}");
  DECODES("/*\x95\x5c*/p{}", "warning: /*\x95\x5c*/p{}");
  DECODES("p{content:'\x95\x5c'}", "error: The file is not UTF-8");
  DECODES("p{content:'/*';font-family:\x83\x7d}", "error: The file is not UTF-8");
  DECODES("p{mask:url(/*);font-family:\x83\x7b}", "error: The file is not UTF-8");
  DECODES("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "error: This is binary data");
  DECODES("\x1f\x8b\x08", "error: This is gzip data");
}

static void test_controls(void) {
  DECODES("a\r\nb\rc\fd\r\r\n", "a\nb\nc\nd\n\n");
  DECODES("a\0b", "a\\fffd b");
  DECODES("a\\\0b \\\\\0", "a\\fffd b \\\\\\fffd ");
}

int main(void) {
  test_marks();
  test_labels();
  test_stray_bytes();
  test_controls();
  return test_report();
}
