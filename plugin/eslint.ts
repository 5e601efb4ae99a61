// The ESLint plugin. It reports what `typeglass check` does, for the text that ESLint holds.

import { readFileSync } from "node:fs";
import { platformApi } from "../compiler/diagnostics/catalogue/availability.js";
import { unlessProblem } from "../compiler/diagnostics/diagnostic.js";
import { Inputs, withSlashes } from "../compiler/project/inputs.js";
import { resolveSettings } from "../compiler/settings/settings.js";
import { type Parser, parserFor } from "./eslint/parser.js";
import { type Rule, RULE_ENTRIES, rules } from "./eslint/rules.js";

interface Config {
  name: string;
  files: string[];
  plugins: Record<string, Plugin>;
  languageOptions: { parser?: Parser };
  rules: Record<string, "error" | "warn">;
}

interface Plugin {
  readonly meta: { name: string; version: string };
  readonly rules: Record<string, Rule>;
  readonly configs: { readonly recommended: Config };
}

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

function recommended(): Config {
  const folder = withSlashes(process.cwd());
  // A bad setting is reported on each file.
  const platformApis = unlessProblem(() => resolveSettings(folder, {}, new Inputs()))?.platformApis;
  const levels = RULE_ENTRIES.map(({ code, severity }) => {
    const isError = (code === platformApi.code ? platformApis : severity) === "error";
    return [`typeglass/${code}`, isError ? "error" : "warn"] as const;
  });
  const parser = parserFor(folder);
  return {
    name: "typeglass/recommended",
    files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
    plugins: { typeglass: plugin },
    languageOptions: parser ? { parser } : {},
    rules: Object.fromEntries(levels),
  };
}

/** `configs.recommended` reports what `typeglass check` does, with a rule for each code. */
const plugin: Plugin = {
  meta: { name: "typeglass", version },
  rules,
  configs: {
    get recommended() {
      return recommended();
    },
  },
};

export default plugin;
