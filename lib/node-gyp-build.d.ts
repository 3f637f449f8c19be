declare module 'node-gyp-build' {
  /** Loads the local build of the package at `root`, or else its prebuild for this platform. */
  function load(root: string): unknown;
  namespace load {
    function path(root: string): string;
  }
  export = load;
}
