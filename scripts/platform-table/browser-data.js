// Reads @mdn/browser-compat-data (CC0) into [owner, member, { platform: ranges }] entries.
import { createRequire } from "node:module";
import { ANY_ELEMENT, elementOwner } from "../../dist/compiler/availability/platform/table.js";
import { between, END, subtract, unite } from "../../dist/compiler/availability/ranges.js";
import { PARENTS } from "../../dist/runtime/availability/platforms.js";
import { versionNumber } from "../../dist/runtime/availability/versions.js";
import { parameterPositions } from "./parameters.js";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const dataName = (platform) => (platform === "node" ? "nodejs" : platform);
const childrenOf = (feature) => Object.entries(feature).filter(([key]) => key !== "__compat");
const numberOf = (version) =>
  version && version !== "preview" ? versionNumber(version.replace("≤", "")) : END;

const ENTITIES = { lt: "<", gt: ">", quot: '"', "#39": "'", "#x27": "'", amp: "&" };

/** A statement's notes are HTML. */
const noteOf = ({ notes = [] }) =>
  [notes]
    .flat()
    .join(" ")
    .replace(/<[^>]*>/g, "")
    .replace(/&(#?\w+);/g, (whole, name) => ENTITIES[name] ?? whole);

const rangesOf = (...statements) =>
  unite(...statements.map((each) => between(numberOf(each.version_added), numberOf(each.version_removed))));

/** Node's own types declare how its timers and workers differ from the web's. */
const OWN_IN_NODE = /\/(?:(?:set|clear)(?:Timeout|Interval|Immediate)|Window|Worker(?:\/\w+)?)$/;

/** These matter only with a touch screen or a mouse. On a platform that never has them, nothing is lost. */
const FOR_ONE_DEVICE = /^(?:(?:touch\w+|gesture\w+|contextmenu|wheel|auxclick)_event|accesskey|title)$/;

/** Hints for a phone's keyboard, camera and video player. */
const FOR_PHONES =
  /^(?:autocapitalize|autocorrect|capture|enterkeyhint|inputmode|virtualkeyboardpolicy|playsinline)$/;

/** `{ platform: ranges }`, and under `partial` the stretches in which only a part works, each with its note. */
function supportOf(feature, { isGlobal = false, key = "" } = {}) {
  const support = { partial: [] };
  for (const platform of Object.keys(PARENTS)) {
    const statements = feature.__compat?.support[dataName(platform)];
    if (!statements || (FOR_PHONES.test(key) && !/_(?:android|ios)$/.test(platform))) continue;
    let usable = [statements].flat().filter((each) => !each.flags && !each.prefix && !each.alternative_name);
    // For a global of Node, "partial" before "full" means that it had to be imported from a module.
    const full = usable.filter((each) => !each.partial_implementation);
    if (isGlobal && platform === "node" && full.length > 0) usable = full;
    const ranges = rangesOf(...usable);
    if (ranges.length > 0 || !FOR_ONE_DEVICE.test(key)) support[platform] = ranges;
    if (platform === "node" && OWN_IN_NODE.test(feature.__compat.mdn_url ?? "")) continue;
    for (const statement of usable) {
      const stretch = subtract(rangesOf(statement), rangesOf(...full));
      if (stretch.length > 0) support.partial.push([platform, stretch, noteOf(statement)]);
    }
  }
  return support;
}

/** Keys for options follow no one scheme. Below an option's key stand its values and its own fields. */
function* optionsOf(method, isInsideParameter = false) {
  for (const [key, feature] of childrenOf(method)) {
    const option =
      /^(?:[a-z]+_)?([a-zA-Z]+)_option$/.exec(key) ??
      /^option_([a-zA-Z]+)$/.exec(key) ??
      /^[a-zA-Z]+_([a-zA-Z]+)_parameter$/.exec(key) ??
      (isInsideParameter ? /^([a-zA-Z]+)(?:_parameter)?$/.exec(key) : null);
    if (!option) {
      if (!isInsideParameter && /^[a-zA-Z]+_parameter$/.test(key)) yield* optionsOf(feature, true);
      continue;
    }
    yield [option[1], feature];
    for (const [written, child] of childrenOf(feature)) {
      const detail = /^([a-zA-Z-]+)(?:_option|_value|_parameter)?$/.exec(written)?.[1];
      if (detail) yield [`${option[1]}.${detail}`, child];
    }
  }
}

const positions = parameterPositions();

/** The options and parameters of a function. `member` is its key, and `name` what the library calls it. */
function* argumentsOf(owner, member, name, feature) {
  for (const [option, each] of optionsOf(feature)) yield [owner, `${member}(${option})`, supportOf(each)];
  for (const [key, each] of childrenOf(feature)) {
    const parameter = /^([a-zA-Z]+)_parameter$/.exec(key)?.[1];
    const position = positions.get(`${name} ${parameter}`);
    // The data on `pushState`'s second parameter says whether a browser uses it, and every call must pass it. That on
    // Intl's `options` is the data of the options listed below it.
    if (position !== undefined && parameter !== "unused" && !owner.startsWith("Intl."))
      yield [owner, `${member}[${position} ${parameter}]`, supportOf(each)];
  }
}

function* featuresOf(owner, feature) {
  const ownName = owner.split(".").at(-1);
  const own = supportOf(feature, { isGlobal: !owner.includes(".") });
  yield [owner, "", own];
  // A global function, such as fetch, holds its own options.
  if (/^[a-z]/.test(owner) && owner !== "console") return yield* argumentsOf(owner, "", owner, feature);
  for (const [key, child] of childrenOf(feature)) {
    if (key === "EventTarget_inheritance") yield [owner, key, supportOf(child)];
    if (!/^(?:@@)?[a-zA-Z\d]+(?:_static|_event)?$/.test(key)) continue;
    const member = key === ownName ? "new" : key;
    const support = supportOf(child, { key });
    // The data repeats an interface's note on each of its members, and one note is enough.
    if (member !== "new" && !key.endsWith("_static"))
      support.partial = support.partial.filter((each) => !own.partial.some(([, , note]) => note === each[2]));
    yield [owner, member, support];
    const isClass = ["Intl", "Temporal", "WebAssembly"].includes(owner) && /^[A-Z]/.test(key);
    if (isClass) yield* featuresOf(`${owner}.${key}`, child);
    else yield* argumentsOf(owner, member, key.replace("_static", ""), child);
  }
}

/** The values of other attributes, such as `rel` and `allow`, are lists of hints in which an unknown one is harmless. */
const CHOOSES_BEHAVIOUR = /^(?:type|contenteditable|hidden|popover|command)$/;

/** React focuses elements itself, and the data on `nonce` is about hiding its value from scripts. */
const MISLEADING_ATTRIBUTE = /^(?:autofocus|nonce)$/;

/** Keys with an underscore describe behaviour, except for the types of an input. */
function* attributesOf(owner, feature) {
  for (const [written, child] of childrenOf(feature)) {
    const key = written.replace(/^type_/, "type=").toLowerCase();
    if (key.includes("_") || MISLEADING_ATTRIBUTE.test(key)) continue;
    yield [owner, key, supportOf(child, { key })];
    for (const [value, each] of CHOOSES_BEHAVIOUR.test(key) ? childrenOf(child) : [])
      if (!value.includes("_")) yield [owner, `${key}=${value}`, supportOf(each)];
  }
}

export function* markupFeatures() {
  const { elements, global_attributes: shared } = data.html;
  yield* attributesOf(ANY_ELEMENT, shared);
  for (const [tag, feature] of Object.entries({ ...data.mathml.elements, ...data.svg.elements, ...elements }))
    yield [elementOwner(tag), "", supportOf(feature)];
  for (const [tag, feature] of Object.entries(elements)) yield* attributesOf(elementOwner(tag), feature);
}

export function* webFeatures() {
  const { builtins, regular_expressions: patterns, operators } = data.javascript;
  const owners = { ...data.api, ...builtins, WebAssembly: data.webassembly.api };
  for (const [owner, feature] of Object.entries(owners)) yield* featuresOf(owner, feature);

  // Node's `navigator` is recorded only under its interface.
  yield ["Window", "navigator", { node: supportOf(data.api.Navigator, { isGlobal: true }).node }];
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
