// The images of one reading. A section is decoded when its records are first asked for, after those that it needs.
// The page runs this too, so nothing under records/ or reports/ imports from Node.

import { componentsFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { FORMAT_VERSION } from "../../runtime/format/section.js";
import type { Problem } from "../problem.js";
import type { Reading, StoredImage, StoredSection } from "../reader.js";
import { Budget } from "./budget.js";
import { Damage } from "./checks/checks.js";
import { linkPayload, NO_RECORDS, parsePayload, type Payload, type Records } from "./decode.js";
import { type Fault, problemsFrom } from "./faults.js";

interface Entry {
  readonly section: StoredSection;
  readonly file: string;
  /** Null once it has failed. */
  payload?: Payload | null;
  needs?: readonly (Entry | undefined)[];
  records?: Records | null;
}

export class Program {
  readonly images: readonly StoredImage[];
  readonly budget = new Budget();
  readonly #reading: Reading;
  readonly #entries = new Map<StoredSection, Entry>();
  /** By id, which is a hash of the section's text. So any undamaged copy can stand for the others. */
  readonly #copies = new Map<string, Entry[]>();
  readonly #faults: Fault[] = [];

  constructor(reading: Reading) {
    this.#reading = reading;
    this.images = reading.images;
    for (const { file, sections } of reading.images) for (const section of sections) this.#add(section, file);
  }

  /** What the reader found wrong, and what has gone wrong in the sections that were asked for so far. */
  get problems(): Problem[] {
    return [...this.#reading.problems, ...problemsFrom(this.#faults)];
  }

  /** The sections that were asked for or needed, sound ones only. Some may lie outside the images. */
  get decodedSections(): StoredSection[] {
    return [...this.#entries.values()].filter(({ records }) => records).map(({ section }) => section);
  }

  /** Empty for a section that cannot be read. */
  recordsOf(section: StoredSection): Records {
    const root = this.#entries.get(section) as Entry;
    if (root.records === undefined) {
      const unlinkedNeeds = (entry: Entry): Entry[] =>
        this.#needsOf(entry).filter(
          (need): need is Entry => need !== undefined && need.records === undefined,
        );
      for (const component of componentsFrom([root], unlinkedNeeds)) {
        for (const entry of component) this.#link(entry);
      }
    }
    return root.records ?? NO_RECORDS;
  }

  /** All records of one kind in an image. Sections of other kinds stay as they are. */
  recordsIn<Kind extends keyof Records>(image: StoredImage, kind: Kind): Records[Kind][number][] {
    return image.sections
      .filter((section) => section.kind === kind)
      .flatMap((section): readonly Records[Kind][number][] => this.recordsOf(section)[kind]);
  }

  /** The same, from every image. */
  allRecords<Kind extends keyof Records>(kind: Kind): Records[Kind][number][] {
    return this.images.flatMap((image) => this.recordsIn(image, kind));
  }

  /** Every record of every `types` section, anonymous ones and copies included. */
  allNodes(): TypeNode[] {
    const own = this.allRecords("types");
    const needed = this.decodedSections.flatMap((section) => this.recordsOf(section).types);
    return [...new Set([...own, ...needed])];
  }

  #add(section: StoredSection, file: string): Entry {
    const entry: Entry = { section, file: section.sidecar ?? file };
    this.#entries.set(section, entry);
    const copies = this.#copies.get(section.id) ?? [];
    this.#copies.set(section.id, copies);
    copies.push(entry);
    if (section.version !== FORMAT_VERSION) entry.payload = this.#fail(entry, "unknown-version");
    else if (!section.id) this.#payloadOf(entry);
    return entry;
  }

  #fail({ file, section }: Entry, code: Fault["code"], reason?: string): null {
    this.#faults.push({ code, file, section, reason });
    return null;
  }

  #attempt<Result>(entry: Entry, step: () => Result): Result | null {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      return this.#fail(
        entry,
        entry.section.truncated ? "truncated-section" : "damaged-section",
        error.reason,
      );
    }
  }

  #payloadOf(entry: Entry): Payload | null {
    if (entry.payload === undefined) {
      entry.payload = this.#attempt(entry, () => parsePayload(entry.section));
      this.budget.allowFor(entry.section.text.length);
    }
    return entry.payload;
  }

  #find(id: string, asker: Entry): Entry | undefined {
    const copies = this.#copies.get(id);
    if (copies) return copies.find((copy) => this.#payloadOf(copy));
    const section = this.#reading.findSection?.(id);
    if (section) return this.#add(section, `a file near ${asker.file}`);
    this.#fail(asker, "missing-section");
    return undefined;
  }

  #needsOf(entry: Entry): readonly (Entry | undefined)[] {
    return (entry.needs ??= (this.#payloadOf(entry)?.needs ?? []).map((id) => this.#find(id, entry)));
  }

  #link(entry: Entry): void {
    const payload = this.#payloadOf(entry);
    const needs = this.#needsOf(entry);
    // Needs are linked first, so one that is still waiting is in a cycle with this section.
    entry.records = needs.some((need) => need && need.records === undefined)
      ? this.#fail(entry, "damaged-section", "it needs itself")
      : payload &&
        this.#attempt(entry, () =>
          linkPayload(
            entry.section.kind,
            payload,
            needs.map((need) => need?.records ?? undefined),
          ),
        );
  }
}
