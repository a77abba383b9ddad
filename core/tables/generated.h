// The layout of what scripts/tables/generate.ts writes. Only core/tables reads these.
#pragma once

#include "tables/properties.h"

extern const Targets table_default_targets;

// Each word follows a byte with its length, and its id is the offset of that byte. A hash bucket
// runs from its start to that of the next.
extern const char table_words[];
extern const Word table_word_buckets[];

// A row has a byte for each browser with data: the index, among that browser's versions, of the
// one since which it has had a feature.
extern const uint16_t table_versions[], table_version_starts[];
extern const uint8_t table_rows[];
extern const uint16_t table_row_count;

// The tree of features, breadth first from the root at 0. A node's children ascend by word, and
// end where those of the next node start.
extern const Word table_feature_words[];
extern const uint16_t table_feature_rows[], table_feature_children[];

// Ascending by word, from 1.
extern const Word table_property_words[];
