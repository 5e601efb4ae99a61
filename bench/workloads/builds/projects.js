// The projects that are built, as maps from paths to text.

import { readFileSync } from "node:fs";
import { withoutItemTags } from "../../support/typia.js";

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const range = (length) => Array.from({ length }, (_, i) => i);

const TSCONFIG = read("examples/webhooks/tsconfig.json");

/** The declarations are copied into the project, so that one can be edited. */
const webhooksWith = (main) => ({
  "tsconfig.json": TSCONFIG,
  "webhooks.d.ts": withoutItemTags(read("node_modules/@octokit/webhooks-types/schema.d.ts")),
  "main.ts": main.replace("@octokit/webhooks-types", "./webhooks.js"),
});

export const webhooks = () => webhooksWith(read("examples/webhooks/main.ts"));

/** The same two checks. typia has no counterpart of the example's reflection, so it is spared that. */
export const webhooksForTypia = () => ({
  ...webhooksWith(`
    import examples from "@octokit/webhooks-examples/api.github.com/index.json" with { type: "json" };
    import type { WebhookEvent } from "@octokit/webhooks-types";
    import typia from "typia";
    const payloads = (examples as { examples: unknown[] }[]).flatMap((event) => event.examples);
    const rejected = payloads.filter((payload) => !typia.is<WebhookEvent>(payload));
    console.log(rejected.slice(0, 4).map((payload) => typia.validate<WebhookEvent>(payload)));`),
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      ...JSON.parse(TSCONFIG).compilerOptions,
      noEmit: false,
      outDir: "compiled",
      plugins: [{ transform: "typia/lib/transform" }],
    },
    files: ["main.ts"],
  }),
});

/** Each file imports two others, and has a few dozen lines of ordinary typed code. */
export function unrelatedFiles(count) {
  const file = (i) => {
    const below = [2 * i + 1, 2 * i + 2].filter((each) => each < count);
    const functions = range(6).map(
      (n) => `
export function step${i}_${n}(items: Item${i}[], factor = ${n}): number {
  const seen = new Map<string, number>();
  for (const { id, price } of items) seen.set(id, price * factor);
  return [...seen.values()].reduce((sum, each) => sum + each, 0);
}`,
    );
    return `${below.map((each) => `import { total${each} } from "./part${each}.js";`).join("\n")}
export interface Item${i} { id: string; price: number }
${functions.join("\n")}
export const total${i} = (): number => [step${i}_0([]), ${below.map((each) => `total${each}()`)}].length;\n`;
  };
  return {
    "tsconfig.json": TSCONFIG,
    "main.ts": `import { total0 } from "./src/part0.js"; console.log(total0());`,
    ...Object.fromEntries(range(count).map((i) => [`src/part${i}.ts`, file(i)])),
  };
}

/** One call on a tree of `count` interfaces. */
export function manyTypes(count) {
  const declare = (i) => {
    const below = [2 * i + 1, 2 * i + 2].filter((each) => each < count);
    return `export interface Part${i} { kind: "part${i}"; name${i}: string; sizes?: number[]; ${below.map((each) => `part${each}: Part${each} | null`).join("; ")} }`;
  };
  return {
    "tsconfig.json": TSCONFIG,
    "types.ts": range(count).map(declare).join("\n"),
    "main.ts": `import { validate } from "typeglass"; import type { Part0 } from "./types.js"; console.log(validate<Part0>({}));`,
  };
}

/** `is` and `validate` on a union of `count` objects, with or without a tag to tell them apart. */
export function manyMembers(count, isTagged) {
  const members = range(count).map((i) => `{ ${isTagged ? `kind: "k${i}"; ` : ""}f${i}: number }`);
  return {
    "tsconfig.json": TSCONFIG,
    "main.ts": `import { is, validate } from "typeglass"; type Choice = ${members.join(" | ")};
      console.log(is<Choice>({}), validate<Choice>({}));`,
  };
}

/** `count` calls, ten to a file, on fifty types. */
export function manyCalls(count) {
  const file = (i) => `import { is, validate } from "typeglass"; import type * as types from "../types.js";
${range(10)
  .map((n) => `console.log(${n % 2 ? "is" : "validate"}<types.Part${(i * 10 + n) % 50}>(${n}));`)
  .join("\n")}`;
  return {
    ...manyTypes(50),
    "main.ts": range(count / 10)
      .map((i) => `import "./src/caller${i}.js";`)
      .join("\n"),
    ...Object.fromEntries(range(count / 10).map((i) => [`src/caller${i}.ts`, file(i)])),
  };
}
