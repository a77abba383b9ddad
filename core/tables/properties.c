#include "tables/properties.h"

#include "tables/generated.h"

PropertyId property_find(Str name) {
  return (PropertyId)words_search(table_property_words, 1, table_property_count, word_find(name));
}

Str property_name(PropertyId id) {
  return word_text(table_property_words[id]);
}
