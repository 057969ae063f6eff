import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of src/, from the top. Each may import only from those after it. */
const LAYERS = [
  "page/views",
  "page/state",
  "page/engine",
  "page/saved",
  "page/model",
  "exercise",
  "draw",
  "lib",
];

function mayNotImport(layer, place) {
  const isOfPage = layer.startsWith("page/");
  const above = LAYERS.slice(0, place).map((own) =>
    isOfPage ? own.replace("page/", "") : own.replace(/\/.*/, ""),
  );
  const regex = `\\.\\./(${[...above, "app", "extension", "embed", "gallery"].join("|")})\\b`;
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      "no-restricted-imports": [
        "error",
        {
          patterns: [
            { regex, message: "Imports point down: see docs/architecture.md." },
          ],
        },
      ],
    },
  };
}

export default defineConfig(
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: {
      parserOptions: {
        projectService: true,
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      "@typescript-eslint/no-floating-promises": [
        "error",
        {
          allowForKnownSafeCalls: [
            { from: "package", package: "node:test", name: "test" },
          ],
        },
      ],
    },
  },
  ...LAYERS.map(mayNotImport),
);
