import { defineProblem } from "../diagnostic.js";

export const badTsconfig = defineProblem<{ reason: string }>({
  code: "bad-tsconfig",
  about:
    "A tsconfig, or one that it extends, is missing or is not valid JSON, so types cannot be read reliably.",
  message: ({ reason }) => `the tsconfig cannot be read: ${reason}`,
  fix: () => "Correct the file, or name another with the `tsconfig` option.",
});
