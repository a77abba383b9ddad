// https://encoding.spec.whatwg.org/#names-and-labels
#include "input/labels.h"

#include "base/vec.h"

// A rule that can be read as ASCII is not in UTF-16, so those labels mean UTF-8.
static const char utf8_labels[] =
    "utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8 utf-16 utf-16le "
    "utf-16be unicode unicodefeff unicodefffe csunicode ucs-2 iso-10646-ucs-2";

static const char windows_1252_labels[] =
    "windows-1252 iso-8859-1 latin1 us-ascii ascii ansi_x3.4-1968 cp1252 cp819 csisolatin1 ibm819 "
    "iso-ir-100 iso8859-1 iso88591 iso_8859-1 iso_8859-1:1987 l1 x-cp1252";

static const char replacement_labels[] =
    "replacement csiso2022kr hz-gb-2312 iso-2022-cn iso-2022-cn-ext iso-2022-kr";

static const char legacy_labels[] =
    "866 cp866 csibm866 ibm866 l2 l3 l4 l5 l6 l9 arabic asmo-708 cyrillic ecma-114 ecma-118 "
    "elot_928 greek greek8 sun_eu_greek hebrew visual logical koi koi8 koi8-r koi8_r koi8-ru "
    "koi8-u cskoi8r csmacintosh mac macintosh x-mac-roman x-mac-cyrillic x-mac-ukrainian dos-874 "
    "tis-620 windows-874 chinese csgb2312 gb2312 gb_2312 gb_2312-80 gbk x-gbk gb18030 big5 "
    "big5-hkscs cn-big5 csbig5 x-x-big5 cseucpkdfmtjapanese euc-jp x-euc-jp iso-2022-jp "
    "csshiftjis ms932 ms_kanji shift-jis shift_jis sjis windows-31j x-sjis cseuckr csksc56011987 "
    "euc-kr korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 ksc_5601 windows-949 x-user-defined";

// Families of numbered labels. Taking in a number that names nothing can only cause a refusal.
static const char *const legacy_prefixes[] = {"iso-8859-", "iso8859",     "iso_8859-",
                                              "iso-ir-",   "csiso",       "latin",
                                              "cp125",     "windows-125", "x-cp125"};

Str charset_label(Str bytes) {
  enum { REACH = 1024 };
  Str opening = STR("@charset \"");
  if (bytes.length > REACH) bytes.length = REACH;
  if (bytes.length < opening.length || memcmp(bytes.data, opening.data, opening.length) != 0) {
    return STR("");
  }
  uint32_t from = opening.length, to = from;
  while (to < bytes.length && bytes.data[to] != '"') to++;
  if (!str_starts(str_slice(bytes, to, bytes.length), "\";")) return STR("");
  while (from < to && (uint8_t)bytes.data[from] <= ' ') from++;
  while (from < to && (uint8_t)bytes.data[to - 1] <= ' ') to--;
  return str_slice(bytes, from, to);
}

Encoding charset_encoding(Str label) {
  if (!label.length) return ENCODING_UNDECLARED;
  if (str_among(label, utf8_labels) >= 0) return ENCODING_UTF8;
  if (str_among(label, windows_1252_labels) >= 0) return ENCODING_WINDOWS_1252;
  if (str_among(label, replacement_labels) >= 0) return ENCODING_REPLACEMENT;
  if (str_among(label, legacy_labels) >= 0) return ENCODING_LEGACY;
  for (uint32_t i = 0; i < COUNT_OF(legacy_prefixes); i++) {
    if (str_starts(label, legacy_prefixes[i])) return ENCODING_LEGACY;
  }
  return ENCODING_UNDECLARED;
}
