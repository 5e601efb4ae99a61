import { expect, test } from "vitest";
import { createProject, runCli } from "../support/project.js";

test("a deprecated signature may stand under a key that is not a name", () => {
  const folder = createProject({
    "main.ts": `interface Routes {
        "GET /files/(*": {
          /** @deprecated */
          (): void;
        };
      }
      export const list = (routes: Routes) => routes["GET /files/(*"]();`,
  });
  const { stdout } = runCli(folder, ["check", "--format", "json"]);
  expect(JSON.parse(stdout)).toMatchObject([{ code: "deprecated", line: 7 }]);
});
