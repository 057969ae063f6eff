/** What src/learner.rs exports. scripts/compile.ts supplies the module from wasm-bindgen's output. */
declare module "arcmend:learner-bindings" {
  export default function bind(): {
    (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
    learn(
      pack: Uint8Array,
      files: Uint8Array[],
      onProgress: (fraction: number) => void,
      onNotice: (notice: string) => void,
    ): [pack: Uint8Array<ArrayBuffer>, report: string];
  };
}
