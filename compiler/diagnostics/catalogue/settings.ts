import { defineProblem } from "../diagnostic.js";

export const unknownSetting = defineProblem<{ name: string; nearest: string; valid: readonly string[] }>({
  code: "unknown-setting",
  about: 'A key under "typeglass" in package.json, or a plugin option, is not a setting.',
  message: ({ name, nearest }) => `"${name}" is not a setting; did you mean "${nearest}"?`,
  fix: ({ valid }) => `The settings here are ${valid.join(", ")}.`,
});

export const badSetting = defineProblem<{ name: string; reason: string; fix: string }>({
  code: "bad-setting",
  about:
    "A setting, a browserslist query, `engines.node` or the baseline file has a value that cannot be used.",
  message: ({ name, reason }) => `${name}: ${reason}`,
  fix: ({ fix }) => fix,
});
