import { expect, test } from "vitest";
import { importProject } from "../support/project.js";

const ABSENT = ["MediaError", "RTCError", "OverconstrainedError", "GeolocationPositionError"];

test("an error class that this platform lacks has no instances, in either engine", async () => {
  const checks = [...ABSENT, "TypeError"].map(
    (name) => `${name}: (value: unknown) => [is<${name}>(value), is<${name}>(value, typeOf<${name}>())]`,
  );
  const { answers } = await importProject(
    { "main.ts": `import { is, typeOf } from "typeglass"; export const answers = { ${checks.join()} };` },
    { compilerOptions: { lib: ["esnext", "dom"] } },
  );
  for (const name of ABSENT) expect(answers[name](new TypeError("")), name).toEqual([false, false]);
  expect(answers.TypeError(new TypeError(""))).toEqual([true, true]);
});
