import { connect } from "../web/view/calls.ts";
import type { TextWorker } from "./text-worker.ts";

/** Calls a function of text-worker.ts. */
export const inBackground = connect<TextWorker>("./text-worker.js");
