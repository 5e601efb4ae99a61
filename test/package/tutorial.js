// Follows docs/tutorial.md as a reader would. Only the port and the place that typeglass comes from are replaced.

import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { launchChromium } from "../support/browser.js";
import { repositoryRoot } from "../support/project.js";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Resolves to what a command printed, once it has ended or has printed `expected`. A server is left running. */
function outputOf(command, expected, options) {
  const child = spawn(command, {
    ...options,
    shell: true,
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid)));
  let output = "";
  return new Promise((resolve) => {
    const note = (chunk) => (output += chunk).trim() === expected && resolve(expected);
    child.stdout.on("data", note);
    child.stderr.on("data", note);
    child.on("close", () => resolve(output.trim()));
  });
}

/** The numbered steps, whose quoted messages are taken from the text. */
async function useTheForm(section) {
  const browser = await launchChromium();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 480, height: 400 } });
  await page.goto(/Open (http\S+)\./.exec(section)[1]);
  const actions = [
    () => {},
    async () => {
      const typed = { Name: "Grace", Email: "grace@example.com", Day: "2031-06-01", Guests: "6" };
      for (const [label, text] of Object.entries(typed)) await page.getByLabel(label).fill(text);
      await page.getByLabel("On the terrace").check();
    },
    () => page.getByLabel("On the terrace").uncheck(),
  ];
  const steps = section.match(/^1\. .*/gm);
  expect(steps).toHaveLength(actions.length);
  for (const [i, step] of steps.entries()) {
    await actions[i]();
    await page.getByRole("button", { name: "Book" }).click();
    const messages = step.match(/(?<= ")[^"]+(?=")/g);
    for (const message of messages) await page.getByText(message, { exact: true }).waitFor();
    if (process.env.SCREENSHOTS && i === 1)
      await page.screenshot({ path: join(repositoryRoot, "docs/images/tutorial.png") });
  }
}

/** Of the two ways to install, the one that names `placeholder` is taken, with `source` in its place. */
export async function followTutorial(folder, [placeholder, source], environment) {
  const port = await freePort();
  const text = readFileSync(join(repositoryRoot, "docs/tutorial.md"), "utf8")
    .replaceAll("127.0.0.1:3000", `127.0.0.1:${port}`)
    .replace(`install ${placeholder}\n`, `install "${source}"\n`);
  expect(text).toContain(source);
  const quiet = {
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_update_notifier: "false",
  };
  const { FORCE_COLOR: _, ...env } = { ...environment, ...quiet, PORT: String(port), no_proxy: "127.0.0.1" };
  let cwd = folder;

  for (const [whole, language, body] of text.matchAll(/^```(\w+).*\n([^]*?)^```|^Open http[^]*?^!\[/gm)) {
    if (!language) {
      await useTheForm(whole);
    } else if (language === "sh") {
      for (const command of body.split("\n").filter((line) => line && !line.includes("/path/to/"))) {
        if (command.startsWith("cd ")) cwd = join(cwd, command.slice(3));
        else execSync(command, { cwd, env, stdio: "pipe" });
      }
    } else if (language === "console") {
      for (const [, command, printed] of body.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm))
        expect(await outputOf(command, printed.trim(), { cwd, env }), command).toBe(printed.trim());
    } else {
      writeFileSync(join(cwd, /^(?:\/\/|<!--) (\S+)/.exec(body)[1]), body);
    }
  }
  return cwd;
}
