/** What src/wasm.rs exports. scripts/compile.ts supplies the module from wasm-bindgen's output. */
declare module "arcmend:bindings" {
  export interface Run {
    begin(window: number): void;
    /** Nothing past the end. */
    finish(
      evidence: Uint8Array,
    ):
      | [
          conllu: Uint8Array,
          json: Uint8Array,
          fraction: number,
          evidence: Uint8Array,
        ]
      | undefined;
    free(): void;
  }

  export interface Bindings {
    (options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
    load(pack: Uint8Array): {
      language: string;
      labels: string[];
      credits: string;
    };
    /** The options are JSON. */
    Run: new (parses: boolean, input: Uint8Array, options: string) => Run;
    isAnnotated(input: Uint8Array): boolean;
    /** Returns the scores as JSON. */
    evaluate(
      gold: Uint8Array,
      system: Uint8Array,
      baseline?: Uint8Array,
    ): string;
  }

  /** Each call makes bindings for an instance of its own. */
  export default function bind(): Bindings;
}
