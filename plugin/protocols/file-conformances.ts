// The conformances of the file that is being rewritten. Calls to `conform` and the pass over classes both add to it.

import { claimOf } from "../../compiler/conformances/duplicates.js";
import type { DeclaredConformance } from "../../compiler/reading/facts.js";
import { ConformanceSection } from "../../emitters/conformances/section.js";
import type { FileRewrite } from "../rewrite/file-rewrite.js";
import { CLAIM_TOPIC } from "./filter.js";

const sections = new WeakMap<FileRewrite, ConformanceSection>();

export const conformancesOf = (file: FileRewrite): ConformanceSection | undefined => sections.get(file);

/** Gives the number of its site. */
export function addConformance(
  file: FileRewrite,
  { records, claimedAt }: DeclaredConformance,
  isClass: boolean,
): number {
  const section = sections.get(file) ?? new ConformanceSection();
  sections.set(file, section);
  if (claimedAt) for (const record of records) file.addFact(CLAIM_TOPIC, claimOf(record, claimedAt));
  return section.add(records, isClass);
}
