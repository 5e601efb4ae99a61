// Takes an image's sections off the registry's list, in time that does not grow with the list. Each leaves an empty
// section in its place, and the gaps are closed once they are half of the list.

import { writeSection } from "../../format/section.js";
import { LOADED_TYPES_TOPIC } from "../../reflection/by-name/loaded-types.js";
import { registry, type Section } from "../registry.js";
import { type Load, loadState } from "./loads.js";

let emptySection: Section | undefined;

function closeGaps(sections: Section[]): void {
  let length = 0;
  for (const section of sections) {
    const load = section.load as Load | undefined;
    if (load?.status === "unloaded") continue;
    load?.sections.set(section, length);
    sections[length++] = section;
  }
  sections.length = length;
}

export function removeSections(load: Load): void {
  const { sections, topics } = registry();
  const state = loadState();
  emptySection ??= {
    text: writeSection("types", { records: [] }),
    url: undefined,
    needs: [],
    load: { status: "unloaded", announce() {} },
  };
  for (const place of load.sections.values()) sections[place] = emptySection;
  state.gaps += load.sections.size;
  load.sections.clear();
  if (state.gaps * 2 > sections.length) {
    closeGaps(sections);
    state.gaps = 0;
  }
  topics[LOADED_TYPES_TOPIC] = undefined;
}
