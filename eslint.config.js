import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "**/target/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { ignores: ["www/"], languageOptions: { globals: globals.node } },
  // These also hold functions that run in the page.
  { files: ["tests/**", "benches/**", "scripts/screenshot.js"], languageOptions: { globals: globals.browser } },
  {
    files: ["www/**/*.js"],
    languageOptions: { sourceType: "script", globals: { ...globals.browser, wasm_bindgen: "readonly" } },
  },
];
