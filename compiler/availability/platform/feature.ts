// Platform APIs, looked up by the names that the table uses.

import { intersect, ON, unite } from "../ranges.js";
import { isElement, ITSELF, type Support, supportOf, table } from "./table.js";

export interface Feature {
  /** A test for one feature covers every use with the same id. */
  readonly id: string;
  /** For messages. */
  readonly name: string;
  /** What a polyfill of it may be called. */
  readonly polyfills: readonly string[];
  readonly support: Support;
  /** The versions that have what it belongs to. Elsewhere the use is never reached, or that is what gets reported. */
  readonly within?: Support;
  /** For an import from one of Node's modules: that module. `within` counts only once it has been found. */
  readonly module?: Feature;
  readonly isWindowOnly?: boolean;
  /** The ids of other features whose tests cover this one too. */
  readonly provenBy?: RegExp;
}

/** Methods that pass their options on to a class of Intl, by their ids. */
export const FORMATTERS: ReadonlyMap<string, string> = new Map([
  ["Date#toLocaleString", "Intl.DateTimeFormat"],
  ["Date#toLocaleDateString", "Intl.DateTimeFormat"],
  ["Date#toLocaleTimeString", "Intl.DateTimeFormat"],
  ["Number#toLocaleString", "Intl.NumberFormat"],
  ["BigInt#toLocaleString", "Intl.NumberFormat"],
  ["String#localeCompare", "Intl.Collator"],
]);

/** `Array.prototype.toSorted`, `Array#toSorted` and core-js's `es.array.to-sorted` are one name. */
export const polyfillKey = (name: string): string =>
  name
    .replace(/^(?:window|globalThis|self|es|esnext|web)\.|^node:|\.prototype(?=\.)|-/g, "")
    .replace("#", ".")
    .toLowerCase();

/** By the `polyfills` setting, in which an interface or a module stands for all that is in it. */
export const isPolyfilled = (feature: Feature, polyfills: readonly string[]): boolean =>
  polyfills.some((listed) =>
    feature.polyfills.some((name) => `${polyfillKey(name)}.`.startsWith(`${polyfillKey(listed)}.`)),
  );

/** The versions that any of them has. */
function anySupport(supports: readonly Support[]): Support {
  if (supports.length === 1) return supports[0];
  return (platform) => {
    const known = supports.map((support) => support(platform)).filter((ranges) => ranges !== undefined);
    return known.length > 0 ? unite(...known) : undefined;
  };
}

const bothSupports =
  (first: Support, second: Support | undefined): Support =>
  (platform) =>
    intersect(first(platform) ?? ON, second?.(platform) ?? ON);

const UNKNOWN: Support = () => undefined;

/** `onload` is known to the table as `load_event`. */
const memberSupport = (owner: string, member: string): Support | undefined =>
  supportOf(owner, member) ??
  (member.startsWith("on") ? supportOf(owner, `${member.slice(2)}_event`) : undefined);

let windowOnly: ReadonlySet<string> | undefined;

export const windowOnlyNames = (): ReadonlySet<string> => (windowOnly ??= new Set(table().windowOnly));

export function globalFeature(name: string): Feature | undefined {
  // The table's `Iterator` is the prototype that every iterator has always had. The global came later.
  const own = supportOf(name, name === "Iterator" ? "new" : ITSELF) ?? memberSupport("Window", name);
  const isWindowOnly = windowOnlyNames().has(name);
  if (!own && !isWindowOnly) return undefined;
  // A page's handlers also take the events that bubble up to it.
  const isHandler = /^on[a-z]+$/.test(name);
  const support =
    own ?? (isHandler ? instanceFeature(["HTMLElement", "Element", "Document"], name)?.support : undefined);
  const id = isHandler ? `event:${name.slice(2)}` : name;
  return { id, name, polyfills: [name], support: support ?? UNKNOWN, isWindowOnly };
}

export function staticFeature(owner: string, member: string): Feature | undefined {
  const support = supportOf(owner, `${member}_static`) ?? supportOf(owner, member);
  if (!support) return undefined;
  const id = `${owner}.${member}`;
  const within = globalFeature(owner)?.support ?? supportOf(owner, ITSELF);
  return {
    id,
    name: member === "new" ? `new ${owner}()` : id,
    polyfills: [member === "new" ? owner : id],
    support,
    within,
  };
}

/** `chain` is a receiver's interface and then its bases. Standards move members between these, so any may list it. */
export function instanceFeature(chain: readonly string[], member: string): Feature | undefined {
  // MediaQueryList became an EventTarget long after both existed.
  const late = /^(?:(?:add|remove)EventListener|dispatchEvent)$/.test(member)
    ? chain.find((owner) => supportOf(owner, "EventTarget_inheritance"))
    : undefined;
  const owners = late ? [late] : chain.filter((owner) => memberSupport(owner, member));
  if (owners.length === 0) return undefined;
  const [owner] = owners;
  const ofOwners = anySupport(owners.map((each) => supportOf(each, ITSELF) ?? UNKNOWN));
  // A listener is added only where its target exists.
  const ofTarget = owner === "EventTarget" && !isElement(chain[0]) ? supportOf(chain[0], ITSELF) : undefined;
  const event =
    /^(\w+)_event$/.exec(member)?.[1] ?? (late || supportOf(owner, member) ? undefined : member.slice(2));
  return {
    id: event ? `event:${event}` : `${owner}#${member}`,
    name: event ? `the ${event} event of ${owner}` : `${owner}.prototype.${member}`,
    polyfills: chain.map((each) => `${each}.${event ? `on${event}` : member}`),
    support: anySupport(
      owners.map((each) => memberSupport(each, late ? "EventTarget_inheritance" : member) as Support),
    ),
    within: isElement(owner) ? undefined : bothSupports(ofOwners, ofTarget),
  };
}

export function moduleFeature(module: string): Feature {
  return { id: module, name: module, polyfills: [module], support: supportOf(module, ITSELF) ?? UNKNOWN };
}

/** A member of one of Node's modules, or of a class in one. */
export function nodeFeature(owner: string, member: string): Feature | undefined {
  const support = supportOf(owner, member);
  const id = `${owner}.${member}`;
  const name = member === "new" ? `new ${owner}()` : id;
  return support && { id, name, polyfills: [id], support, within: supportOf(owner, ITSELF) };
}

/** A named import, which is missing if either the export or its whole module is. */
export function importedFeature(specifier: string, name: string, declared: Feature | undefined): Feature {
  const module = moduleFeature(specifier);
  const own = nodeFeature(specifier, name) ?? declared;
  const id = own?.id ?? `${specifier}.${name}`;
  const support: Support = (platform) => {
    const [ofModule, ofExport] = [module.support(platform), own?.support(platform)];
    return (ofModule ?? ofExport) && intersect(ofModule ?? ON, ofExport ?? ON);
  };
  const polyfills = [id, ...module.polyfills];
  return { id, name: `${specifier}.${name}`, polyfills, support, within: module.support, module };
}

/** The owner and the member under which the table keeps a function's options and parameters. */
function keysOf(callee: Feature): [owner: string, members: string[]] {
  const [, path, method = ""] = /^(.*?)(?:[.#](\w+))?$/.exec(callee.id) as string[];
  if (!method && !supportOf(path, ITSELF)) return ["Window", [path]];
  // Every kind of error takes the options of Error.
  const owner = method === "new" && path.endsWith("Error") ? "Error" : path;
  return [owner, [method, `${method}_static`]];
}

/** A missing part of a call is only ignored, so it is reported only where the function exists. */
function partOfCall(callee: Feature, key: string, name: string, support: Support): Feature {
  const [owner] = keysOf(callee);
  const holders = owner === "Error" ? [owner, ...callee.polyfills] : callee.polyfills;
  return {
    id: `${callee.id}(${key})`,
    name: `${name} of ${callee.name}`,
    polyfills: holders.map((each) => `${each}.${key}`),
    support,
    within: bothSupports(callee.support, callee.within),
  };
}

/** A key of an options object, or with `detail` one of that option's values or fields. */
export function optionFeature(callee: Feature, option: string, detail?: string): Feature | undefined {
  const [owner, members] = keysOf(callee);
  const key = detail ? `${option}.${detail}` : option;
  const support = members.map((member) => supportOf(owner, `${member}(${key})`)).find(Boolean);
  if (support)
    return partOfCall(callee, key, `${detail ? `"${detail}" in ` : ""}the ${option} option`, support);
  const formatter = FORMATTERS.get(callee.id);
  const constructor = formatter && staticFeature(formatter, "new");
  return constructor ? optionFeature(constructor, option, detail) : undefined;
}

export function parameterFeature(callee: Feature, parameter: string): Feature | undefined {
  const [owner, members] = keysOf(callee);
  const key = Object.keys(table().owners[owner] ?? {}).find(
    (each) => each.endsWith(` ${parameter}]`) && members.includes(each.slice(0, each.indexOf("["))),
  );
  const support = key && supportOf(owner, key);
  return support ? partOfCall(callee, parameter, `the ${parameter} parameter`, support) : undefined;
}
