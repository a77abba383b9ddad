// Cautious answers about what can reach the element of a witness document.
#pragma once

#include "check/claims.h"

// False if the selector needs a name or a state that the document does not hold anywhere.
bool selector_may_reach(Selectors *selectors, SelectorId id, Str html);

// Whether the element is neither the root nor one whose styles browsers adjust, such as a control.
bool subject_is_plain(Str html);

// Whether some window or printer surely meets all of these conditions.
bool conditions_reachable(Situations *situations, Conditions set);

// Whether text that was not taken apart may set, animate or register the longhand of the claim.
// `animated` says that the element may have an animation.
bool text_may_interfere(Claims *claims, ClaimId id, Str longhand, bool animated);
