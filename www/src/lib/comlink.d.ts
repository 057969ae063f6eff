/** Comlink keeps this module's types under a name that TypeScript does not look for. */
declare module "comlink/dist/esm/node-adapter.mjs" {
  export default function nodeEndpoint(
    worker: import("node:worker_threads").Worker,
  ): import("comlink").Endpoint;
}
