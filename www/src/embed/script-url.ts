/** Stands for `import.meta.url` in embed.js, which as a classic script has none. */
export const scriptUrl =
  (document.currentScript as HTMLScriptElement | null)?.src || document.baseURI;
