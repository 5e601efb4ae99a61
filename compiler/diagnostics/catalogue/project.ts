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

export const notUtf8 = defineProblem<{ name: string }>({
  code: "not-utf-8",
  about:
    "A name, or a string that a reflected type is made from, has bytes that are not UTF-8, as in a file saved in Windows-1252. Such bytes do no harm in comments.",
  message: ({ name }) => `${name} is not in UTF-8, so some of its characters cannot be read`,
  fix: ({ name }) => `Open ${name} in the encoding that it was written in, and save it as UTF-8.`,
});
