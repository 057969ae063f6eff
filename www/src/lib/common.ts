// What `arcmend` and each `arcmend/LANGUAGE` export alike.

export type { LoadOptions } from "./load.js";
export type * from "./matches.js";
export * from "./trees.js";
export type * from "./types.js";
export type * from "./ud.js";
