import { diff, dump, InspectorError, project, view } from "typeglass/inspector";
import { readHeader } from "../../../dist/runtime/format/section.js";

export const readerOfSections = (texts) => ({
  source: "made",
  read: async () => ({
    images: [{ file: "made.js", sections: texts.map((text) => ({ ...readHeader(text), text })) }],
    problems: [],
  }),
});

/** Puts a reader through everything. Gives the codes of the problems, or "sound"; any other error goes on. */
export async function exercise(reader, other, projections) {
  const jobs = [
    () => dump(reader),
    () => view(reader),
    () => diff(other, reader),
    ...projections.map(
      ([bytes, type]) =>
        () =>
          project(reader, bytes, { type }),
    ),
  ];
  const codes = new Set();
  for (const job of jobs) {
    try {
      const { problems } = await job();
      for (const code of problems.length > 0 ? problems.map((each) => each.code) : ["sound"]) codes.add(code);
    } catch (error) {
      if (!(error instanceof InspectorError)) throw error;
      codes.add(error.code);
    }
  }
  return [...codes];
}
