import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["build/", "build-*/"] },
  js.configs.recommended,
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.recommended],
    // Naming a field beside `...rest` is how it is left out of the rest.
    rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  { files: ["stepper/viewer/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["playground/*.js"], languageOptions: { globals: globals.node } },
  // These tests run in Node, and hand some of their functions to the page.
  { files: ["tests/browser/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
);
