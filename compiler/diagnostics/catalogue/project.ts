import { defineProblem } from "../diagnostic.js";

export const badTsconfig = defineProblem<{ reason: string }>({
  code: "bad-tsconfig",
  about:
    "A tsconfig, or one that it extends, is missing or is not valid JSON, so types cannot be read reliably.",
  message: ({ reason }) => `the tsconfig cannot be read: ${reason}`,
  fix: () => "Correct the file, or name another with the `tsconfig` option.",
});

export const unreadableSource = defineProblem<{ reason: string }>({
  code: "unreadable-source",
  about: "A file that typeglass has to rewrite or run has a syntax error.",
  message: ({ reason }) => `this file has a syntax error: ${reason.replace(/\.$/, "")}`,
  fix: () => "Correct it and save again.",
});
