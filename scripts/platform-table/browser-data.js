// Reads @mdn/browser-compat-data (CC0) into [owner, member, { platform: ranges }] entries.
import { createRequire } from "node:module";
import { between, END, unite } from "../../dist/compiler/availability/ranges.js";
import { PARENTS } from "../../dist/runtime/availability/platforms.js";
import { versionNumber } from "../../dist/runtime/availability/versions.js";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const dataName = (platform) => (platform === "node" ? "nodejs" : platform);
const childrenOf = (feature) => Object.entries(feature).filter(([key]) => key !== "__compat");
const numberOf = (version) =>
  version && version !== "preview" ? versionNumber(version.replace("≤", "")) : END;

function supportOf(feature, isGlobal = false) {
  const support = {};
  for (const platform of Object.keys(PARENTS)) {
    const statements = feature.__compat?.support[dataName(platform)];
    if (!statements) continue;
    let usable = [statements].flat().filter((each) => !each.flags && !each.prefix && !each.alternative_name);
    // For a global of Node, "partial" before "full" means that it had to be imported from a module.
    const full = usable.filter((each) => !each.partial_implementation);
    if (isGlobal && platform === "node" && full.length > 0) usable = full;
    support[platform] = unite(
      ...usable.map((each) => between(numberOf(each.version_added), numberOf(each.version_removed))),
    );
  }
  return support;
}

/** Keys for options follow no one scheme. Deeper keys describe an option's values, which are not checked. */
function* optionsOf(method, isInsideParameter = false) {
  for (const [key, feature] of childrenOf(method)) {
    const option =
      /^(?:[a-z]+_)?([a-zA-Z]+)_option$/.exec(key) ??
      /^[a-zA-Z]+_([a-zA-Z]+)_parameter$/.exec(key) ??
      (isInsideParameter ? /^([a-zA-Z]+)(?:_parameter)?$/.exec(key) : null);
    if (option) yield [option[1], feature];
    else if (!isInsideParameter && /^[a-zA-Z]+_parameter$/.test(key)) yield* optionsOf(feature, true);
  }
}

function* featuresOf(owner, feature) {
  const ownName = owner.split(".").at(-1);
  yield [owner, "", supportOf(feature, !owner.includes("."))];
  // A global function, such as fetch, holds its own options.
  if (/^[a-z]/.test(owner) && owner !== "console") {
    for (const [option, each] of optionsOf(feature)) yield [owner, `(${option})`, supportOf(each)];
    return;
  }
  for (const [key, child] of childrenOf(feature)) {
    if (key === "EventTarget_inheritance") yield [owner, key, supportOf(child)];
    if (!/^(?:@@)?[a-zA-Z\d]+(?:_static|_event)?$/.test(key)) continue;
    const member = key === ownName ? "new" : key;
    yield [owner, member, supportOf(child)];
    if (["Intl", "Temporal", "WebAssembly"].includes(owner) && /^[A-Z]/.test(key)) {
      yield* featuresOf(`${owner}.${key}`, child);
    } else {
      for (const [option, each] of optionsOf(child)) yield [owner, `${member}(${option})`, supportOf(each)];
    }
  }
}

export function* webFeatures() {
  const { builtins, regular_expressions: patterns, operators } = data.javascript;
  const owners = { ...data.api, ...builtins, WebAssembly: data.webassembly.api };
  for (const [owner, feature] of Object.entries(owners)) yield* featuresOf(owner, feature);

  // Node's `navigator` is recorded only under its interface.
  yield ["Window", "navigator", { node: supportOf(data.api.Navigator, true).node }];
  yield ["ImportMeta", "resolve", supportOf(operators.import_meta.resolve)];
  for (const [key, feature] of [...childrenOf(patterns), ...childrenOf(patterns.named_capturing_group)]) {
    yield ["/", key, supportOf(feature)];
  }
}

function releasesOf(platform) {
  return Object.entries(data.browsers[dataName(platform)].releases)
    .map(([version, { engine, engine_version: built }]) => ({
      version,
      engine,
      built: built?.split(".").map(Number),
    }))
    .sort((a, b) => versionNumber(a.version) - versionNumber(b.version));
}

const compareBuilds = (a, b) => a.map((part, i) => part - (b[i] ?? 0)).find(Boolean) ?? 0;

/** Pairs each release with the parent's release that has the same engine. */
export function releaseMaps() {
  const maps = {};
  for (const [platform, parent] of Object.entries(PARENTS)) {
    if (!parent) continue;
    const candidates = releasesOf(parent);
    maps[platform] = releasesOf(platform).flatMap(({ version, engine, built }) => {
      const related = candidates.filter((each) => built && each.built && each.engine === engine);
      const sameMajor = related.filter((each) => each.built[0] === built[0]);
      const equivalent =
        sameMajor.find((each) => each.version === version) ??
        related.findLast(
          (each) =>
            compareBuilds(each.built, built) <= 0 && (sameMajor.length === 0 || sameMajor.includes(each)),
        ) ??
        sameMajor[0];
      return equivalent ? [[equivalent.version, version]] : [];
    });
  }
  return maps;
}
