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
}

/** `Array.prototype.toSorted`, `Array#toSorted` and core-js's `es.array.to-sorted` are one name. */
const polyfillKey = (name: string): string =>
  name
    .replace(/^(?:window|globalThis|self|es|esnext|web)\.|^node:|\.prototype(?=\.)|-/g, "")
    .replace("#", ".")
    .toLowerCase();

/** A polyfill of an interface or a module stands for all that is in it. */
export const isPolyfilled = (feature: Feature, polyfills: readonly string[]): boolean =>
  polyfills.some((listed) =>
    feature.polyfills.some((name) => `${polyfillKey(name)}.`.startsWith(`${polyfillKey(listed)}.`)),
  );

/** The versions that any of them has. */
const anySupport =
  (supports: readonly Support[]): Support =>
  (platform) => {
    const known = supports.map((support) => support(platform)).filter((ranges) => ranges !== undefined);
    return known.length > 0 ? unite(...known) : undefined;
  };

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

/** `chain` is a receiver's interface and then its bases. Members move along it, so any of them may have the member. */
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

/** A key of an options object. A missing one is only ignored, so it is reported only where the function exists. */
export function optionFeature(callee: Feature, option: string): Feature | undefined {
  const [, path, method = ""] = /^(.*?)(?:[.#](\w+))?$/.exec(callee.id) as string[];
  // Every kind of error takes the options of Error.
  const owner = method === "new" && path.endsWith("Error") ? "Error" : path;
  const support = supportOf(owner, `${method}(${option})`) ?? supportOf(owner, `${method}_static(${option})`);
  const polyfills = callee.polyfills.flatMap((name) => [name, `${name}.${option}`]);
  const name = `the ${option} option of ${callee.name}`;
  const within = bothSupports(callee.support, callee.within);
  return support && { id: `${callee.id}(${option})`, name, polyfills, support, within };
}
