// workerd compiles an imported .wasm file.
declare const module: WebAssembly.Module;
export default module;
