import type { DeclaredRecord } from "../../runtime/conformance/declaring/declarations.js";
import { type ConformanceRecord, indexConformances } from "../../runtime/format/conformances.js";
import { hashText } from "../../runtime/format/hash.js";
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

  /** Evaluates to the `Section`. `text` is the module's source, which must hash alike whatever its line ends. */
  emit(sections: SectionEmitter, module: string, text?: string): Definition {
    const source = text && hashText(text.replace(/^\uFEFF|\r/g, "")).slice(-6);
    const extra = {
      module,
      source,
      index: indexConformances(this.records),
      foreignClasses: this.#foreignClasses,
    };
    return sections.section("conformances", this.records, extra).definition;
  }
}
