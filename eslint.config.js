const js = require("@eslint/js");
const globals = require("globals");
const typescript = require("typescript-eslint");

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
];
