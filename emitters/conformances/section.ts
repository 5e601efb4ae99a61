import type { DeclaredRecord } from "../../runtime/conformance/declarations.js";
import { type ConformanceRecord, indexConformances } from "../../runtime/format/conformances.js";
import type { Definition } from "../definition.js";
import type { SectionEmitter } from "../sections.js";

/** Collects the conformances of one module. */
export class ConformanceSection {
  readonly records: ConformanceRecord[] = [];
  readonly #foreignClasses: number[] = [];

  /**
   * Adds the records of one class or one call to `conform`, and gives the site that its code must provide. Unless
   * that code is `provideClass`, the runtime finds the class of the conforming type through its binding.
   */
  add(records: readonly DeclaredRecord[], providesClass = false): number {
    const site = this.records.length;
    for (const record of records) this.records.push({ ...record, site });
    if (records[0].instances && !providesClass) this.#foreignClasses.push(site);
    return site;
  }

  /** Evaluates to the `Section`. */
  emit(sections: SectionEmitter, module: string): Definition {
    const extra = { module, index: indexConformances(this.records), foreignClasses: this.#foreignClasses };
    return sections.section("conformances", this.records, extra).definition;
  }
}
