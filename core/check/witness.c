// No selector is matched against the document. Each claim on the longhand surely applies to the
// element, surely does not, or may; and each sheet gets the set of values that could win.
#include "check/witness.h"

#include "check/dead.h"
#include "check/distinct.h"
#include "check/reach.h"
#include "tables/properties.h"

#define SUBJECT "[data-taut-subject]"

enum { MOST_CONTENDERS = 32 };

typedef struct {
  ClaimId claims[MOST_CONTENDERS];
  bool sure[MOST_CONTENDERS];
  uint32_t count;
  bool any_sure;
} Contenders;

typedef struct {
  Claims *claims;
  Env *env;
  ClaimId pair[2];
  Showcase showcase;
  Buffer html;
  Contenders winners[2]; // by version
  bool animated;
  Str baseline; // the value that the page itself gives the element, if it needs one
} Trial;

static Conditions conditions_of(const Trial *trial, ClaimId id) {
  return claim_subject(trial->claims, id)->situation.conditions;
}

static bool may_apply(Trial *trial, ClaimId id) {
  Claims *claims = trial->claims;
  SelectorId selector = claim_subject(claims, id)->selector;
  if (!selector_may_reach(claims->pool->selectors, selector, buffer_str(&trial->html)))
    return false;
  for (uint32_t i = 0; i < 2; i++) {
    const Subject *known = claim_subject(claims, trial->pair[i]);
    if (overlap_decide(claims->pool->overlap, selector, known->selector) == OVERLAP_NO ||
        conditions_exclusive(&claims->situations, conditions_of(trial, id),
                             known->situation.conditions)) {
      return false;
    }
  }
  return true;
}

static bool surely_applies(Trial *trial, ClaimId id) {
  Claims *claims = trial->claims;
  const Subject *subject = claim_subject(claims, id);
  const Effect *effect = claim_effect(claims, id);
  bool matches = false, holds = false;
  for (uint32_t i = 0; i < 2; i++) {
    const Subject *known = claim_subject(claims, trial->pair[i]);
    matches |= overlap_covers(claims->pool->overlap, subject->selector, known->selector);
    holds |= conditions_imply(&claims->situations, known->situation.conditions,
                              subject->situation.conditions);
  }
  return matches && holds && !subject->situation.scope && effect->valid &&
         effect->setting.longhand == claim_effect(claims, trial->pair[0])->setting.longhand;
}

static bool may_set(const Trial *trial, const Effect *effect) {
  const Effect *wanted = claim_effect(trial->claims, trial->pair[0]);
  Atom name = declaration_of(trial->claims->pool->declarations, effect->declaration)->name;
  if (effect->wide) return !wanted->custom && str_is(env_text(trial->env, name), "all");
  return effect->setting.group == wanted->setting.group &&
         (effect->setting.longhand == wanted->setting.longhand || effect->setting.logical ||
          wanted->setting.logical);
}

// Keeps those that no sure claim beats. Returns false if there are too many.
static bool add_contender(Trial *trial, ClaimId id, Version version) {
  Contenders *winners = &trial->winners[version];
  bool sure = surely_applies(trial, id);
  for (uint32_t i = 0; i < winners->count; i++) {
    if (winners->sure[i] && claim_beats(trial->claims, winners->claims[i], id, version))
      return true;
  }
  uint32_t kept = 0;
  for (uint32_t i = 0; i < winners->count; i++) {
    if (sure && claim_beats(trial->claims, id, winners->claims[i], version)) continue;
    winners->claims[kept] = winners->claims[i];
    winners->sure[kept++] = winners->sure[i];
  }
  if (kept == MOST_CONTENDERS) return false;
  winners->claims[kept] = id;
  winners->sure[kept] = sure;
  winners->count = kept + 1;
  winners->any_sure |= sure;
  return true;
}

static bool find_winners(Trial *trial) {
  Claims *claims = trial->claims;
  uint32_t animation = property_of(property_find(STR("animation-name")))->group;
  trial->env->ticks += claims->all.count / 4;
  for (ClaimId id = 1; id < claims->all.count; id++) {
    if (claim_effect(claims, id)->setting.group == animation)
      trial->animated |= may_apply(trial, id);
    if (!may_set(trial, claim_effect(claims, id)) || !may_apply(trial, id)) continue;
    for (Version version = BEFORE; version <= AFTER; version++) {
      if (claim_of(claims, id)->places[version] && !add_contender(trial, id, version)) return false;
    }
  }
  return true;
}

// The value that the claim gives the longhand, or empty text if that is not known.
static Str value_of(const Trial *trial, ClaimId id) {
  const Effect *effect = claim_effect(trial->claims, id);
  const Declaration *source =
      declaration_of(trial->claims->pool->declarations, effect->declaration);
  uint32_t longhand = claim_effect(trial->claims, trial->pair[0])->setting.longhand;
  if (!effect->valid || effect->setting.longhand != longhand) return STR("");
  if (effect->custom) return env_text(trial->env, source->value);
  Str text = env_text(trial->env, effect->setting.value);
  if (str_is(text, "initial")) return word_text(property_of((PropertyId)longhand)->initial);
  if (effect->setting.value != source->text) return text;
  bool direct = str_equal(env_text(trial->env, source->name), trial->showcase.longhand);
  return direct ? env_text(trial->env, source->value) : STR("");
}

static bool differs_from_all(const Trial *trial, Str value, Version version) {
  const Contenders *winners = &trial->winners[version];
  for (uint32_t i = 0; i < winners->count; i++) {
    Str other = value_of(trial, winners->claims[i]);
    if (!values_distinct(trial->env, &trial->showcase, value, other)) return false;
  }
  return true;
}

// Where one sheet may say nothing, the value would be the browser's own or inherited, which is not
// known. So the page sets one, in a layer that the rules outside layers beat.
static bool choose_baseline(Trial *trial, Version silent) {
  static const char *const values[] = {
      UNUSED_WORD, "#010203", "#040506",   "37px",   "41px",       "3",           "1",
      "0",         "7s",      "\"taut\"",  "none",   "block",      "left",        "right",
      "center",    "hidden",  "visible",   "solid",  "static",     "relative",    "pointer",
      "normal",    "italic",  "column",    "row",    "wrap",       "nowrap",      "top",
      "auto",      "ltr",     "underline", "square", "border-box", "content-box", "uppercase"};
  const Contenders *others = &trial->winners[!silent];
  for (uint32_t i = 0; i < others->count; i++) {
    if (claim_subject(trial->claims, others->claims[i])->situation.layer) return false;
  }
  Declarations *declarations = trial->claims->pool->declarations;
  for (uint32_t i = 0; i < COUNT_OF(values); i++) {
    trial->baseline = str_from(values[i]);
    if (!differs_from_all(trial, trial->baseline, !silent)) continue;
    DeclarationId id =
        declarations_intern(declarations, trial->showcase.longhand, trial->baseline, false);
    if (declaration_of(declarations, id)->validity == SUPPORT_ALL) return true;
  }
  return false;
}

static bool winners_differ(Trial *trial) {
  const Contenders *before = &trial->winners[BEFORE], *after = &trial->winners[AFTER];
  for (uint32_t i = 0; i < before->count; i++) {
    if (!differs_from_all(trial, value_of(trial, before->claims[i]), AFTER)) return false;
  }
  if (before->any_sure && after->any_sure) return true;
  return (before->any_sure || after->any_sure) &&
         choose_baseline(trial, before->any_sure ? AFTER : BEFORE);
}

static bool depends_on_font(const Trial *trial) {
  bool depends = false;
  bool of_font = str_among(trial->showcase.longhand, "font-size line-height") >= 0;
  for (Version version = BEFORE; version <= AFTER; version++) {
    for (uint32_t i = 0; i < trial->winners[version].count; i++) {
      Str value = value_of(trial, trial->winners[version].claims[i]);
      depends |= str_ends(value, "em") || (of_font && !str_ends(value, "px"));
    }
  }
  return depends;
}

static void add_rule(Buffer *out, const char *selectors, Buffer *declarations) {
  if (declarations->length) {
    buffer_add_text(out, selectors);
    buffer_add_char(out, '{');
    buffer_add(out, buffer_str(declarations));
    buffer_add_char(out, '}');
  }
  buffer_free(declarations);
}

// Puts the page's own styles into its head. Returns false where they might not hold.
static bool write_page(Trial *trial, Buffer *page) {
  Buffer own = {.heap = page->heap}, ancestors = {.heap = page->heap};
  bool of_font = depends_on_font(trial),
       pseudo = claim_selector(trial->claims, trial->pair[0])->has_element;
  showcase_setup(&trial->showcase, of_font, &own, &ancestors);
  if (trial->baseline.length) {
    buffer_add(&own, trial->showcase.longhand);
    buffer_add_char(&own, ':');
    buffer_add(&own, trial->baseline);
  }
  Str html = buffer_str(&trial->html);
  uint32_t split = 0;
  while (split < html.length && !str_starts(str_slice(html, split, html.length), "</head>"))
    split++;
  bool styled = own.length || ancestors.length;
  buffer_add(page, str_slice(html, 0, split));
  if (styled) buffer_add_text(page, "<style>@layer taut{");
  add_rule(page, pseudo ? SUBJECT "::before," SUBJECT "::after" : SUBJECT, &own);
  add_rule(page, pseudo ? SUBJECT ",:has(" SUBJECT ")" : ":has(" SUBJECT ")", &ancestors);
  if (styled) buffer_add_text(page, "}</style>");
  buffer_add(page, str_slice(html, split, html.length));
  bool has_head = split < html.length && !str_contains(html, "documentelement");
  return !styled || (has_head && (!of_font || trial->showcase.plain || pseudo));
}

static void add_winner(Trial *trial, Buffer *reason, Version version, CheckResult *result) {
  const Contenders *winners = &trial->winners[version];
  if (!winners->any_sure) {
    result->selectors[version] = STR("");
    buffer_add_text(reason, "not set");
    return;
  }
  uint32_t index = 0;
  while (!winners->sure[index]) index++;
  Str selector = env_text(trial->env, claim_selector(trial->claims, winners->claims[index])->text);
  result->selectors[version] = str_copy(&trial->env->arena, selector);
  reason_quote(reason, value_of(trial, winners->claims[index]));
  buffer_add_text(reason, " (from ");
  reason_quote(reason, selector.length ? selector : STR("&"));
  buffer_add_char(reason, ')');
}

static void report(Trial *trial, Str page, CheckResult *result) {
  Arena *arena = &trial->env->arena;
  Situations *situations = &trial->claims->situations;
  Buffer reason = {.heap = &trial->env->heap};
  buffer_add(&reason, trial->showcase.longhand);
  buffer_add_text(&reason, " is ");
  add_winner(trial, &reason, BEFORE, result);
  buffer_add_text(&reason, " in the first sheet and ");
  add_winner(trial, &reason, AFTER, result);
  buffer_add_text(&reason, " in the second");
  Conditions first = conditions_of(trial, trial->pair[0]),
             second = conditions_of(trial, trial->pair[1]);
  situation_describe(situations, (Situation){.conditions = first}, &reason);
  if (second != first) situation_describe(situations, (Situation){.conditions = second}, &reason);
  result->answer = CHECK_DIFFERENT;
  result->reason = str_copy(arena, buffer_str(&reason));
  result->property = str_copy(arena, trial->showcase.longhand);
  result->html = str_copy(arena, page);
  buffer_free(&reason);
}

static bool can_be_staged(Trial *trial, ClaimId id) {
  Claims *claims = trial->claims;
  const Effect *effect = claim_effect(claims, id);
  Str text = env_text(trial->env, claim_selector(claims, id)->text);
  bool visible = !claim_selector(claims, id)->has_element || str_ends(text, ":before") ||
                 str_ends(text, ":after");
  return visible && !str_contains(text, ":visited") &&
         !claim_subject(claims, id)->situation.scope &&
         (effect->custom || effect->setting.longhand < table_property_count) && !effect->wide &&
         conditions_reachable(&claims->situations, conditions_of(trial, id));
}

// The only states that a page may ask for are those that its reader can bring about.
static bool can_be_opened(Str html) {
  return !str_starts(html, "<?xml") &&
         (!str_contains(html, "data-taut-state") || str_contains(html, ":hover") ||
          str_contains(html, ":focus") || str_contains(html, ":active"));
}

static bool run_trial(Trial *trial, CheckResult *result) {
  Claims *claims = trial->claims;
  ClaimId first = trial->pair[0], second = trial->pair[1];
  if (!can_be_staged(trial, first) || !can_be_staged(trial, second)) return false;
  const Effect *effect = claim_effect(claims, first);
  Str name = claim_longhand_name(claims, first);
  if (str_contains(name, "\\") ||
      !overlap_witness(claims->pool->overlap, claim_subject(claims, first)->selector,
                       claim_subject(claims, second)->selector, &trial->html)) {
    return false;
  }
  if (!can_be_opened(buffer_str(&trial->html))) return false;
  trial->showcase = (Showcase){name, effect->custom, subject_is_plain(buffer_str(&trial->html))};
  if (!find_winners(trial) || !winners_differ(trial) ||
      text_may_interfere(claims, first, name, trial->animated)) {
    return false;
  }
  Buffer page = {.heap = &trial->env->heap};
  bool written = write_page(trial, &page);
  if (written) report(trial, buffer_str(&page), result);
  buffer_free(&page);
  return written;
}

bool witness_find(Claims *claims, ClaimId first, ClaimId second, CheckResult *result) {
  Env *env = claims->pool->env;
  Trial trial = {
      .claims = claims, .env = env, .pair = {first, second}, .html = {.heap = &env->heap}};
  ArenaMark mark = arena_mark(&env->scratch);
  bool found = env->options.values && run_trial(&trial, result);
  arena_release(&env->scratch, mark);
  buffer_free(&trial.html);
  return found;
}

bool witness_find_with_rival(Claims *claims, ClaimId id, CheckResult *result) {
  enum { MOST_RIVALS = 8 };
  const Setting setting = claim_effect(claims, id)->setting;
  for (ClaimId rival = 1, tried = 0; rival < claims->all.count && tried < MOST_RIVALS; rival++) {
    const Setting *other = &claim_effect(claims, rival)->setting;
    if (other->longhand != setting.longhand || other->value == setting.value ||
        overlap_decide(claims->pool->overlap, claim_subject(claims, id)->selector,
                       claim_subject(claims, rival)->selector) != OVERLAP_YES ||
        conditions_exclusive(&claims->situations, claim_subject(claims, id)->situation.conditions,
                             claim_subject(claims, rival)->situation.conditions)) {
      continue;
    }
    if (witness_find(claims, id, rival, result)) return true;
    tried++;
  }
  return false;
}
