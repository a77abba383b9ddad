// Stands in for z3-built.js: a Z3 that loads, and then never finishes a query.
globalThis.initZ3 = async () => ({
  HEAPU8: new Uint8Array(1 << 22),
  _malloc: () => 0,
  _Z3_mk_config() {},
  _Z3_del_config() {},
  _Z3_mk_context() {},
  _set_noop_error_handler() {},
  ccall() {
    for (;;);
  },
});
if (typeof module === "object") module.exports = globalThis.initZ3;
