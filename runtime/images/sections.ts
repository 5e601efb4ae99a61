import type { TypeNode } from "../format/records.js";
import { lazyNode } from "../format/references.js";
import { readPayload, type SectionPayload } from "../format/section.js";
import { linkTypeRecord, type NodeFinder } from "../format/stored-records.js";
import { registry, type Section } from "./registry.js";

/** Takes constant time: the text is not read until one of its records is. */
export function registerSection(text: string, url?: string, needs: readonly Section[] = []): Section {
  const section: Section = { text, url, needs };
  const { sections, observers } = registry();
  sections.push(section);
  for (const observer of observers) observer(section);
  return section;
}

export function payloadOf<Payload extends SectionPayload = SectionPayload>(section: Section): Payload {
  return (section.payload ??= readPayload(section.text)) as Payload;
}

/** Resolves the references in this section's records; pass it to `linkRecord`. */
export function finderIn(section: Section): NodeFinder {
  return (need, index) => nodeAt(need === undefined ? section : section.needs[need], index);
}

/** The node of one record in a `types` section. */
export function nodeAt(section: Section, index: number): TypeNode {
  return ((section.nodes ??= [])[index] ??= lazyNode(() =>
    linkTypeRecord(payloadOf(section).records[index], finderIn(section)),
  ));
}
