// The published Worker, with two request headers for the tests: X-Variables overrides variables,
// and X-Settle holds the response back until the search is over.
import worker from "./edge.js";

export default {
  async fetch(request, env, context) {
    const work = [];
    const variables = JSON.parse(request.headers.get("X-Variables") ?? "{}");
    if (variables.brokenKv) {
      const fail = () => Promise.reject(new Error("KV is down"));
      variables.TAUT_KV = { get: fail, put: fail };
    }
    function waitUntil(promise) {
      work.push(promise);
      context.waitUntil(promise);
    }
    const response = await worker.fetch(request, { ...env, ...variables }, { waitUntil });
    if (request.headers.has("X-Settle")) await Promise.all(work);
    return response;
  },
};
