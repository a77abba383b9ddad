// taut-css/edge: minifies what one origin serves. docs/edge.md is its manual.
import { messageOf } from "../../wasm/errors.ts";
import { errorResponse } from "./http.ts";
import { serve } from "./serve.ts";
import type { Context, EdgeOptions, Env } from "./types.ts";
import { optionsFrom } from "./variables.ts";

export type * from "../../wasm/types.ts";
export { compare, init, minify, minifySync, overlaps, TautError } from "../../wasm/workerd.ts";
export type * from "./types.ts";
export { serve };

/** A whole Worker, set up by its variables and bindings. */
export default {
  async fetch(request: Request, env: Env, context: Context): Promise<Response> {
    let options: EdgeOptions;
    try {
      options = optionsFrom(env);
    } catch (error) {
      return errorResponse(500, messageOf(error));
    }
    return serve(request, context, options);
  },
};
