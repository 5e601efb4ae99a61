// Notes what each image registers. An image may carry a copy of the runtime that knows nothing of `loadImage`, so
// this gives the shared collections methods of their own, which every copy calls. Other programs never run it.

import { admitModule, withdrawModule } from "../../conformance/declaring/registration.js";
import { applyChangesOrWarn, trackCache } from "../../conformance/cache/release.js";
import { type Address, type ConformanceModule, conformanceState } from "../../conformance/state.js";
import { FORMAT_VERSION, readHeader } from "../../format/section.js";
import type { ConformancePayload } from "../../format/conformances.js";
import { specialisedOf } from "../../reflection/type-argument.js";
import { typeFor } from "../../reflection/unique-types.js";
import { holdNewTypesWeakly } from "../../reflection/weak-types.js";
import { registry, type Section, sharedState } from "../registry.js";
import { makeWritesUndoable } from "./undoable-writes.js";
import { callerLoad, type Load, loadNamedIn, loadState } from "./loads.js";
import { noteOtherFile } from "./other-files.js";

/** Frames from a method here up to the code that called the runtime. */
const DIRECT_CALLER = 3;

export const loadOf = (section: Section): Load | undefined => section.load as Load | undefined;

const payloadIfRead = ({ section }: ConformanceModule) => section.payload as ConformancePayload | undefined;

function setOwner(section: Section, load: Load | undefined): void {
  if (load) Object.assign(section, { load, url: load.url });
}

function trackSections(): void {
  const { sections } = registry();
  const push = (section: Section): number => {
    const load = section.url === undefined ? callerLoad(DIRECT_CALLER) : loadNamedIn(section.url);
    setOwner(section, load);
    noteOtherFile(section, load);
    if (load?.status === "unloaded") return sections.length;
    load?.sections.set(section, sections.length);
    return Array.prototype.push.call(sections, section);
  };
  Object.defineProperty(sections, "push", { value: push });
}

/**
 * While its code runs, an image finds its own conformances, as it would after a plain `import()`. They are hidden
 * again when it stops or awaits, until the whole of it has loaded.
 */
function showWhileRunning(load: Load, added: ConformanceModule): void {
  // Either all of them are hidden or none is.
  const [first] = load.modules;
  if (first !== added && !first.withdrawn) return;
  for (const module of load.modules) if (module.withdrawn) admitModule(module);
  queueMicrotask(() => {
    if (load.status !== "loading") return;
    load.modules.forEach(withdrawModule);
    applyChangesOrWarn();
  });
}

/** An older copy of the runtime keeps the module on the `Type`, where the next build would find and refill it. */
function detachFromType(module: ConformanceModule): void {
  const specialised = module.records[0] && specialisedOf(typeFor(module.records[0].protocol));
  if (specialised?.conformance === module) specialised.conformance = undefined;
}

/** False if the module is to stay out of force. */
function addToItsLoad(module: ConformanceModule): boolean {
  const { section } = module;
  if (!section.load && payloadIfRead(module)?.module === "") {
    // It comes from a call to `conform` at run time, which a function of the host's may make for an image.
    setOwner(section, callerLoad());
    if (section.load) queueMicrotask(() => detachFromType(module));
  }
  const load = loadOf(section);
  if (!load || load.modules.has(module)) return true;
  if (load.status === "unloaded") return false;
  load.modules.add(module);
  if (load.status === "loaded") return true;
  if (load.isReplacement || readHeader(section.text).version !== FORMAT_VERSION) return false;
  showWhileRunning(load, module);
  return true;
}

function trackModules(): void {
  const state = conformanceState();
  const { modules } = state;
  modules.add = (module) => {
    if (addToItsLoad(module)) Set.prototype.add.call(modules, module);
    else module.withdrawn = true;
    return modules;
  };
  state.holderForCaller = (type) => {
    const holders = callerLoad()?.holders;
    return holders && (holders.get(type) ?? holders.set(type, {}).get(type));
  };
}

function trackBindings(): void {
  const { values } = registry();
  const isLoading = (): boolean => [...loadState().loads.values()].some(({ status }) => status === "loading");
  makeWritesUndoable(values, new Map(), (binding, read, isUndoable) => {
    if ("load" in read) return read.load as Load | undefined;
    // A stack trace is slow to take, and a call site in a function binds its classes each time that it runs.
    return isUndoable || !values.has(binding) || isLoading() ? callerLoad(DIRECT_CALLER + 1) : undefined;
  });
  // The entry for a class of the image's own is collected with that class. One for another's class must be undone.
  const isForeign = ({ module, number }: Address) => payloadIfRead(module)?.foreignClasses.includes(number);
  makeWritesUndoable(conformanceState().classes, new WeakMap(), (_prototype, address) =>
    isForeign(address) ? loadOf(address.module.section) : undefined,
  );
}

function trackListeners(): void {
  const { observers } = registry();
  observers.add = (observer) => {
    callerLoad(DIRECT_CALLER)?.undo.push(() => observers.delete(observer));
    return Set.prototype.add.call(observers, observer);
  };
}

/** Once in a thread, whichever copy of the runtime asks. */
export function startTrackingOwners(): void {
  sharedState("loadClaims", () => {
    trackSections();
    trackModules();
    trackBindings();
    trackListeners();
    trackCache();
    holdNewTypesWeakly();
    return true;
  });
}
