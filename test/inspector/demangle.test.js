import { spawn } from "node:child_process";
import { once } from "node:events";
import { buffer } from "node:stream/consumers";
import { demangleText } from "typeglass/inspector";
import { expect, onTestFinished, test } from "vitest";
import { demangleStream } from "../../dist/inspector/demangle-text.js";
import { mangle } from "../../dist/runtime/format/names/mangle.js";
import { cliPath, repositoryRoot, runCli } from "../support/project.js";

const declared = (name) =>
  mangle({
    record: { kind: "object", fields: [], declaration: { package: "app", file: "model", path: [name] } },
  });
const USER = declared("User");
const run = (parameters, options) => runCli(repositoryRoot, ["demangle", ...parameters], options);

test("names in a text are replaced, and what only looks like one stays", () => {
  const lookalikes = `$TMPDIR $TD3app_x x$Ts $T ${USER}x`;
  expect(demangleText(`(${USER}), \x1b[1m${USER} $Ts ${lookalikes}`)).toBe(
    `(app/model:User), \x1b[1mapp/model:User string ${lookalikes}`,
  );
});

test("the filter leaves every other byte as it is", () => {
  const around = (name) => Buffer.concat([Buffer.of(0xff, 0, 0xe9), Buffer.from(`é ${name}\r\nend ${name}`)]);
  expect(run(["--simplified"], { input: around(declared("Ünit")), encoding: "buffer" }).stdout).toEqual(
    around("Ünit"),
  );
});

test("a name may be split between chunks anywhere, also in UTF-16", async () => {
  for (const bytes of [Buffer.from(`a ${USER} b`), Buffer.from(`\ufeffa ${USER} b`, "utf16le")]) {
    for (let cut = 2; cut < bytes.length; cut++) {
      const output = await buffer(
        demangleStream([bytes.subarray(0, cut), bytes.subarray(cut)], { simplified: true }),
      );
      expect(String(output)).toBe("a User b");
    }
  }
});

test("each line comes out before the input ends", async () => {
  const child = spawn(process.execPath, [cliPath, "demangle", "--simplified"]);
  onTestFinished(() => void child.kill());
  child.stdin.write(`got ${USER}\n`);
  expect(String((await once(child.stdout, "data"))[0])).toBe("got User\n");
  child.stdin.end();
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("a name cannot drive the terminal or forge a line", () => {
  expect(run([declared("\x1b[2J\nok"), "--simplified"]).stdout).toBe("\\u001b[2J\\u000aok\n");
  expect(demangleText(declared("\x1b\n"), { simplified: true })).toBe("\\u001b\\u000a");
});

test("an argument that is no name gets one message", () => {
  expect(run(["$TD3app"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^error: "\$TD3app" is not a valid mangled name: .*\n$/),
  });
  expect(run(["app.log"]).stderr).toContain("single quotes");
});
