// What a bundle pays for each kind of call. test/sizes holds the same budgets.

import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import typeglass from "typeglass/esbuild";
import { times } from "../support/report.js";
import { typiaPlugin } from "../support/typia.js";
import { workloadPath } from "../support/workload.js";

async function sizeOf(name, plugin = () => typeglass(), more = {}) {
  const entry = workloadPath(`sizes/${name}${name.endsWith(".js") ? "" : ".ts"}`);
  const options = { entryPoints: [entry], bundle: true, minify: true, format: "esm", write: false };
  const [{ contents }] = (await build({ ...options, ...more, plugins: [plugin(entry)] })).outputFiles;
  return { minified: contents.length, gzipped: contents.length && gzipSync(contents, { level: 9 }).length };
}

const bytes = (count) => (count < 1000 ? `${count} B` : `${(count / 1000).toFixed(1)} kB`);

const row = (work, count, most, beside = "") => ({
  work,
  measured: bytes(count) + beside,
  target: `at most ${bytes(most)}`,
  met: count <= most,
});

async function sidecarRows() {
  const sizeWith = (name, options) => sizeOf(name, () => typeglass(options), { outdir: "out" });
  const [plain, pointing] = [await sizeWith("is-webhook"), await sizeWith("is-webhook", { sidecar: true })];
  const commented = await sizeWith("type-of-webhook");
  const bare = await sizeWith("type-of-webhook", { docComments: "sidecar" });
  return [
    row("What a sidecar adds to the bundle of `is<WebhookEvent>`", pointing.minified - plain.minified, 40),
    {
      work: '`typeOf<WebhookEvent>` with `"docComments": "sidecar"`, gzipped',
      measured: `${bytes(bare.gzipped)} (with its comments: ${bytes(commented.gzipped)})`,
      target: "-",
      met: true,
    },
  ];
}

const ratioRow = (work, count, [other, otherCount], most) => ({
  work,
  measured: `${bytes(count)}, ${times(count / otherCount)} the ${bytes(otherCount)} of ${other}`,
  target: `at most ${most}×`,
  met: count <= otherCount * most,
});

async function orderRows() {
  const valibot = ["a schema in Valibot", (await sizeOf("../orders/valibot.js")).gzipped];
  const rows = [];
  for (const [verb, file, most] of [
    ["validate", "validate", 1],
    ["schemaOf", "schema", 2.5],
    ["parserOf", "parser", 3],
  ]) {
    const { gzipped } = await sizeOf(`../orders/${file}`);
    rows.push(ratioRow(`\`${verb}\` of [an order](#orders), gzipped`, gzipped, valibot, most));
  }
  return rows;
}

async function largeTypeRows() {
  const rows = [];
  for (const [file, title] of Object.entries({
    openai: "OpenAI's `ResponseCreateParams`",
    fhir: "any FHIR R4 resource",
  })) {
    const [is, validate] = [await sizeOf(`is-${file}`), await sizeOf(`validate-${file}`)];
    rows.push(ratioRow(`\`validate\` of ${title}, minified`, validate.minified, ["`is`", is.minified], 2));
  }
  return rows;
}

export default async function sizes() {
  const [webhook, typia] = [await sizeOf("is-webhook"), await sizeOf("is-webhook-typia", typiaPlugin)];
  return [
    row("`is<WebhookEvent>`, minified", webhook.minified, 178_000, ` (typia: ${bytes(typia.minified)})`),
    row("`is<WebhookEvent>`, gzipped", webhook.gzipped, 28_600, ` (typia: ${bytes(typia.gzipped)})`),
    row("`is` of a small object, gzipped", (await sizeOf("is-account")).gzipped, 300),
    row("`validate` of a small object, gzipped", (await sizeOf("validate-account")).gzipped, 3500),
    ...(await orderRows()),
    ...(await largeTypeRows()),
    row("A host that only calls `conformers` and `witness`, gzipped", (await sizeOf("host")).gzipped, 7000),
    ...(await sidecarRows()),
    row("Importing typeglass and using nothing", (await sizeOf("nothing")).minified, 0),
  ];
}
