import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/"] },
  js.configs.recommended,
  { files: ["contracts/**/*.js"], languageOptions: { sourceType: "script", globals: { ...globals.browser, THREE: "readonly" } } },
  { files: ["examples/**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["tests/**/*.mjs"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
