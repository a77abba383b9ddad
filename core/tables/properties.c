#include "tables/properties.h"

#include "tables/generated.h"

PropertyId property_find(Str name) {
  return (PropertyId)words_search(table_property_words, 1, table_property_count, word_find(name));
}

Str property_name(PropertyId id) {
  return word_text(table_property_words[id]);
}

bool property_keyword_is_safe(const Env *env, PropertyId id, Word keyword) {
  uint16_t parent = property_of(id)->feature;
  uint32_t node = words_search(table_feature_words, table_feature_children[parent],
                               table_feature_children[parent + 1], keyword);
  return !node || targets_within(env, table_feature_rows[node]);
}
