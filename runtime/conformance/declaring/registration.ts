// What runs as a module loads. Nothing here reads a record: it only notes the change, for the next look-up.

import { registry, type Section } from "../../images/registry.js";
import { type ConformanceModule, conformanceState } from "../state.js";
import { forgetBuild, noteBuild } from "./other-builds.js";

export function noteChange(module: ConformanceModule, site?: number): void {
  const state = conformanceState();
  state.changes.push({ module, site });
  state.generation++;
}

/** Takes a module out of force. A hot update, `unload` and a load that fails all do it this way. */
export function withdrawModule(module: ConformanceModule): void {
  const { modules, replaceable, sharing } = conformanceState();
  if (module.name && replaceable.get(module.name) === module) replaceable.delete(module.name);
  modules.delete(module);
  module.withdrawn = true;
  forgetBuild(module);
  noteChange(module);
  sharing?.withdraw(module);
}

/** Puts a module in force, in place of the last with its name. */
export function admitModule(module: ConformanceModule): void {
  const { modules, replaceable, sharing } = conformanceState();
  module.withdrawn = false;
  modules.add(module);
  // `loadImage` may hold it back as it is added.
  if (module.withdrawn) return;
  if (module.name && module.section.load?.status !== "loading") {
    const last = replaceable.get(module.name);
    if (last) withdrawModule(last);
    replaceable.set(module.name, module);
  }
  noteBuild(module);
  noteChange(module);
  sharing?.announce(module);
}

/** For a hot update that leaves a module with no conformances. */
export function withdrawConformances(name: string): void {
  const module = conformanceState().replaceable.get(name);
  if (!module) return;
  withdrawModule(module);
  for (const observer of registry().observers) observer(module.section, "unload");
}

/** `name` is given where modules are hot-replaced. */
export function registerConformances(section: Section, name?: string): ConformanceModule {
  const module = { section, name, values: [], records: [], indexed: false, withdrawn: false };
  admitModule(module);
  return module;
}

/** What a call to `conform` becomes. One that only names a class has no value, and provides `true`. */
export function provideWitness(value: unknown, module: ConformanceModule, site: number): void {
  module.values[site] = value ?? true;
  if (module.indexed) noteChange(module, site);
}

/** Runs inside a conforming class. One that is declared in a function is `local`, and is not kept alive. */
export function provideClass(
  module: ConformanceModule,
  site: number,
  constructor: { prototype: object },
  local?: boolean,
): void {
  conformanceState().classes.set(constructor.prototype, { module, number: site });
  const value = local ? new WeakRef(constructor) : constructor;
  // Another class from the same declaration has the same type, so no answer changes.
  if (module.values[site]) module.values[site] = value;
  else provideWitness(value, module, site);
}
