// The playground's work on whole stylesheets, away from the page's thread.
import { answerCalls } from "../web/view/calls.ts";
import { breakLines } from "./lines.ts";
import { decodeState, encodeState } from "./state.ts";
import { diffRules } from "./teach/diff.ts";
import { findBlocker, findPairs, mergeNaively } from "./teach/pairs.ts";

const functions = {
  breakLines,
  decodeState,
  encodeState,
  diffRules,
  findBlocker,
  findPairs,
  mergeNaively,
};
export type TextWorker = typeof functions;
answerCalls(functions);
