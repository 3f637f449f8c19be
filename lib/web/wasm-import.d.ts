// The package's own declaration of this file is not there before the first build.
declare module 'meowh/web.wasm' {
  const module: WebAssembly.Module;
  export default module;
}
