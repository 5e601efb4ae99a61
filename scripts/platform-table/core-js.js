// Makes what plugin/availability/polyfills/core-js.ts describes, from core-js's own map of its modules (MIT).
import { createRequire } from "node:module";
import { polyfillKey } from "../../dist/compiler/availability/platform/feature.js";
import { table } from "../../dist/compiler/availability/platform/table.js";

const require = createRequire(import.meta.url);

const ITERATORS = ["keys", "values", "entries"];
const membersOf = (owners, members) => owners.flatMap((owner) => members.map((each) => `${owner}.${each}`));

/** The modules whose names do not say all that they supply. */
const SUPPLIES = {
  "es.array.iterator": membersOf(["Array"], ITERATORS),
  "es.typed-array.iterator": membersOf(["TypedArray"], ITERATORS),
  "es.error.cause": ["Error.cause"],
  "es.symbol": ["Symbol", "Symbol.for", "Symbol.keyFor", "Object.getOwnPropertySymbols"],
  "es.promise": ["Promise", ...membersOf(["Promise"], ["all", "race", "resolve", "reject", "then", "catch"])],
  "es.regexp.constructor": membersOf(["RegExp"], ["named_capturing_group", "dotAll", "sticky"]),
  "es.string.match-all": ["String.matchAll", "Symbol.matchAll"],
  "web.dom-collections.for-each": membersOf(["NodeList", "DOMTokenList"], ["forEach"]),
  "web.dom-collections.iterator": membersOf(["NodeList", "DOMTokenList"], ITERATORS),
  "web.immediate": ["setImmediate", "clearImmediate"],
  "web.url-search-params": ["URLSearchParams", "URLSearchParams.sort", "URLSearchParams.size"],
  "web.url-search-params.delete": ["URLSearchParams.delete.value"],
  "web.url-search-params.has": ["URLSearchParams.has.value"],
};

/** The table's spelling of each name, by its `polyfillKey`. */
function tableNames() {
  const names = Object.entries(table().owners).flatMap(([owner, members]) =>
    Object.keys(members).map((key) => (key ? `${owner}.${key.replace("_static", "")}` : owner)),
  );
  return new Map(names.map((name) => [polyfillKey(name), name]));
}

export default function makeCoreJsMap() {
  const names = tableNames();
  const byVersion = Object.entries(require("core-js-compat/modules-by-versions.json"));
  const all = byVersion.flatMap(([since, modules]) =>
    modules.map((module) => {
      const name = module.replace(/\.v2$|\.constructor$|-alternative$|typed-array\.(?=\w+\d)/g, "");
      return { module, since, supplies: SUPPLIES[module] ?? [names.get(polyfillKey(name)) ?? []].flat() };
    }),
  );
  const modules = all.filter(({ supplies }) => supplies.length > 0);
  const places = new Map(modules.map(({ module }, place) => [module, place]));
  const entries = Object.entries(require("core-js-compat/entries.json"))
    .map(([entry, listed]) => [entry, listed.flatMap((module) => places.get(module) ?? [])])
    .filter(([, listed]) => listed.length > 0);
  return {
    modules: modules.map(({ since, supplies }) => [since, ...supplies]),
    entries: Object.fromEntries(entries),
  };
}
