/** Where each shipped pack lies, beside the script. scripts/compile.ts writes it from the list of languages. */
declare module "arcmend:packs" {
  const packs: Record<import("./languages.js").Language, () => URL>;
  export default packs;
}
