// What runs as a module loads. Nothing here reads a record: it only notes the change, for the next look-up.

import type { Section } from "../images/registry.js";
import { type ConformanceModule, conformanceState } from "./state.js";

export function noteChange(module: ConformanceModule, site?: number): void {
  const state = conformanceState();
  state.changes.push({ module, site });
  state.generation++;
}

/** Withdraws the module that registered under this name, if there is one. */
export function withdrawConformances(name: string): void {
  const { modules, replaceable, sharing } = conformanceState();
  const module = replaceable.get(name);
  if (!module) return;
  replaceable.delete(name);
  modules.delete(module);
  module.withdrawn = true;
  noteChange(module);
  sharing?.withdraw(module);
}

/** `name` is given where modules are hot-replaced: the new one takes the place of the last with that name. */
export function registerConformances(section: Section, name?: string): ConformanceModule {
  const { modules, replaceable, sharing } = conformanceState();
  const module = { section, values: [], records: [], indexed: false, withdrawn: false };
  if (name) {
    withdrawConformances(name);
    replaceable.set(name, module);
  }
  modules.add(module);
  noteChange(module);
  sharing?.announce(module);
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
