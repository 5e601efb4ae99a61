// Reads the `@since` tags of @types/node, then the supplement, into [owner, member, { node: ranges }] entries.
// The supplement holds what the tags omit: modules, backports, options and removals. Its versions are those of
// Node's documentation, most of them as collected by eslint-plugin-n 18.6 (MIT). compare-with-node.js tests them.
import { readdirSync, readFileSync } from "node:fs";
import { nodeKeyOf } from "../../dist/compiler/availability/platform/node-keys.js";
import { between, intersect, ON, unite } from "../../dist/compiler/availability/ranges.js";
import { ts } from "../../dist/compiler/typescript.js";
import { MAJOR, versionNumber } from "../../dist/runtime/availability/versions.js";

const TYPES = new URL("../../node_modules/@types/node/", import.meta.url);

export const parsed = (name, text) => ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);

export const nodeTypeFiles = () =>
  readdirSync(TYPES, { recursive: true })
    .filter((name) => name.endsWith(".d.ts") && !name.startsWith("ts5"))
    .sort()
    .map((name) => parsed(name, readFileSync(new URL(name, TYPES), "utf8")));

/** `v18.3.0, v16.17.0` means `^16.17.0 || >=18.3.0`: all but the highest are backports to their own line. */
function sinceRanges(text) {
  const versions = (text.match(/\d+(?:\.\d+){0,2}/g) ?? []).map(versionNumber);
  const highest = Math.max(...versions);
  return unite(
    ...versions.map((at) =>
      at === highest ? between(at) : between(at, (Math.floor(at / MAJOR) + 1) * MAJOR),
    ),
  );
}

/** As a tag, with `<22` for the version that removed it. What still needs a command-line flag is `flag`. */
function supplementRanges(text) {
  const [since, removed] = text.split("<");
  const added = since === "flag" ? [] : since ? sinceRanges(since) : between(versionNumber("0.1"));
  return removed ? intersect(added, between(0, versionNumber(removed))) : added;
}

/** The `@since` tags, as `owner → member → ranges`. Often only the first overload has one. */
function tagged() {
  const owners = new Map();
  const visit = (node) => {
    const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    const tag = node.jsDoc?.at(-1).tags?.find(({ tagName }) => tagName.text === "since");
    const key = tag && nodeKeyOf(declaration);
    const ranges = key && sinceRanges(ts.getTextOfJSDocComment(tag.comment)?.split("\n")[0] ?? "");
    if (ranges?.length) {
      const members = owners.get(key.owner) ?? owners.set(key.owner, new Map()).get(key.owner);
      members.set(key.member, unite(members.get(key.member) ?? [], ranges));
    }
    ts.forEachChild(node, visit);
  };
  for (const file of nodeTypeFiles()) visit(file);
  return owners;
}

export function* nodeFeatures() {
  const owners = tagged();
  const supplement = JSON.parse(readFileSync(new URL("node-supplement.json", import.meta.url), "utf8"));
  for (const [owner, members] of Object.entries(supplement)) {
    const known = Object.entries(members).map(([member, since]) => [member, supplementRanges(since)]);
    owners.set(owner, new Map([...(owners.get(owner) ?? []), ...known]));
  }
  for (const [owner, members] of owners) {
    const [module, container] = owner.split(".");
    const inModule = (member) => owners.get(module)?.get(member) ?? ON;
    if (container) yield [owner, "", { node: intersect(inModule(""), inModule(container)) }];
    for (const [member, ranges] of members) yield [owner, member, { node: ranges }];
  }
}
