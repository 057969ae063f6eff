/** The worker's whole script, from scripts/plugins.ts. It starts from a blob, which also works in a file on disk. */
declare module "arcmend:worker-script" {
  const script: string;
  export default script;
}

/** The same for the worker that learns. */
declare module "arcmend:learn-worker-script" {
  const script: string;
  export default script;
}

/** Facts about the built site, from scripts/bundle.ts. */
declare const RELEASE: {
  /** A hash of everything in it. */
  id: string;
  /** The files that it needs to start, packs aside. */
  shell: string[];
  /** The address of each pack and of the `learner`, which changes with its content. */
  packs: Record<string, string>;
};
