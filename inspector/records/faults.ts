// One cause often spoils many sections, so their faults are summed up: one message for each file and cause.

import { FORMAT_VERSION } from "../../runtime/format/section.js";
import type { Problem } from "../problem.js";
import type { StoredSection } from "../reader.js";
import { counted, grouped } from "../wording.js";

export interface Fault {
  readonly code: "truncated-section" | "damaged-section" | "unknown-version" | "missing-section";
  readonly file: string;
  readonly section: StoredSection;
  readonly reason?: string;
}

function messageFor({ code, file, section, reason }: Fault, count: number): string {
  const place = section.offset === undefined ? "" : ` at byte ${grouped(section.offset)}`;
  const subject = `${section.kind ? `the ${section.kind}` : "the"} section${place}`;
  switch (code) {
    case "truncated-section":
      return `${file} is truncated: it ends inside ${subject}. Copy or build it again.`;
    case "damaged-section": {
      const others = count > 1 ? ` (and ${counted(count - 1, "other")})` : "";
      return `${file}: ${subject}${others} is damaged: ${reason}. Build it again, and let no tool edit its strings.`;
    }
    case "unknown-version":
      return `${file} has ${counted(count, "section")} of format version ${section.version}, but this copy of typeglass reads version ${FORMAT_VERSION}. Use the typeglass that built it, or a later one.`;
    case "missing-section":
      return `${file} refers to types in a file that was not found. Name the whole output folder.`;
  }
}

export function problemsFrom(faults: readonly Fault[]): Problem[] {
  // A section that seems to be missing is most likely one of those that could not be read.
  const causes = faults.filter(({ code }) => code !== "missing-section");
  const groups = new Map<string, { first: Fault; count: number }>();
  for (const fault of causes.length > 0 ? causes : faults) {
    const key = JSON.stringify([fault.file, fault.code, fault.section.version]);
    const group = groups.get(key) ?? { first: fault, count: 0 };
    group.count++;
    groups.set(key, group);
  }
  return [...groups.values()].map(({ first, count }) => ({
    code: first.code,
    message: messageFor(first, count),
  }));
}
