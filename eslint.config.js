const js = require("@eslint/js");
const globals = require("globals");
const typescript = require("typescript-eslint");

const forbidImports = (files, group, message) => ({
  files,
  rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] },
});

module.exports = [
  { ignores: ["dist/", "coverage/"] },
  js.configs.recommended,
  ...typescript.configs.strict.map((config) => ({ ...config, files: ["**/*.ts", "**/*.tsx"] })),
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  { files: ["test/**/*.js", "bench/**/*.js"], languageOptions: { globals: { ...globals.jest, ...globals.browser } } },
  {
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-restricted-properties": [
        "error",
        { property: "innerHTML", message: "Users' text stays text: set textContent." },
      ],
    },
  },
  forbidImports(
    ["src/core/**"],
    ["**/notation/**", "**/cells/**", "**/functions/**", "**/hosts/**"],
    "The core is mathematics only.",
  ),
  forbidImports(
    ["src/notation/**"],
    ["**/cells/**", "**/functions/**", "**/hosts/**"],
    "The notation knows nothing of cells.",
  ),
];
