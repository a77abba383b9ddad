#include "overlap/overlap.h"

#include "selector/tree.h"

typedef struct {
  uint32_t tag, id;
  uint8_t element;
  bool ready, wild;
} Signature;

struct Overlap {
  Selectors *selectors;
  Vec(Signature) signatures;
};

Overlap *overlap_new(Selectors *selectors) {
  Overlap *overlap = ARENA_NEW(&selectors->env->arena, Overlap, 1);
  overlap->selectors = selectors;
  return overlap;
}

static Signature signature_of(Overlap *overlap, SelectorId id) {
  Env *env = overlap->selectors->env;
  while (overlap->signatures.count <= id)
    VEC_PUSH(&env->heap, &overlap->signatures, (Signature){0});
  Signature *signature = &overlap->signatures.items[id];
  if (signature->ready) return *signature;
  ArenaMark mark = arena_mark(&env->scratch);
  Complex tree;
  signature->ready = true;
  signature->wild = !selector_tree(overlap->selectors, id, &tree);
  for (uint32_t i = signature->wild ? 0 : tree.count; i--;) {
    const Part *part = &tree.parts[i];
    if (part->kind == PART_COMBINATOR) break;
    uint32_t hash = part->name.length ? str_hash(str_lower(&env->scratch, part->name)) | 1 : 0;
    if (part->kind == PART_TYPE) signature->tag = hash;
    if (part->kind == PART_ID) signature->id = hash;
    if (part->kind == PART_NESTING) signature->wild = true;
    if (part->kind != PART_PSEUDO_ELEMENT) continue;
    if (signature->element || !pseudo_of(part)->group) signature->wild = true;
    signature->element = pseudo_of(part)->group;
  }
  arena_release(&env->scratch, mark);
  return *signature;
}

OverlapAnswer overlap_decide(Overlap *overlap, SelectorId a, SelectorId b) {
  Signature x = signature_of(overlap, a), y = signature_of(overlap, b);
  if (x.wild || y.wild) return OVERLAP_UNKNOWN;
  bool apart = x.element != y.element || (x.tag && y.tag && x.tag != y.tag) ||
               (x.id && y.id && x.id != y.id);
  return apart ? OVERLAP_NO : OVERLAP_UNKNOWN;
}

bool overlap_query(Overlap *overlap, SelectorId a, SelectorId b, Buffer *out) {
  return (void)overlap, (void)a, (void)b, (void)out, false;
}

OverlapAnswer overlap_answer(Overlap *overlap, SelectorId a, SelectorId b, Str reply) {
  return (void)reply, overlap_decide(overlap, a, b);
}

bool overlap_witness(Overlap *overlap, SelectorId a, SelectorId b, Buffer *html) {
  return (void)overlap, (void)a, (void)b, (void)html, false;
}

bool overlap_conditions_exclusive(Overlap *overlap, Atom a, Atom b) {
  return (void)overlap, (void)a, (void)b, false;
}

bool overlap_covers(Overlap *overlap, SelectorId a, SelectorId b) {
  return (void)overlap, a == b;
}
