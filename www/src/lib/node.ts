/** Node's `process`, or nothing elsewhere. Built-in modules come from it so that no bundler sees an import. */
export const node = (() => {
  const candidate = (globalThis as { process?: NodeJS.Process }).process;
  return typeof candidate?.getBuiltinModule === "function"
    ? candidate
    : undefined;
})();
