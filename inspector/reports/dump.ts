import type { TypeNode } from "../../runtime/format/records.js";
import { type Problem, problemFrom } from "../problem.js";
import type { Reader, StoredImage } from "../reader.js";
import { Catalogue } from "../records/catalogue.js";
import { sectionBytesOf } from "../records/costs.js";
import { isNamed, nameOf } from "../records/names.js";
import { Program } from "../records/program.js";
import { reportConformance } from "./conformances.js";
import { defined } from "./defined.js";
import { reportRecordedLayout } from "./layouts.js";
import { nameFilter } from "./name-filter.js";
import type { Dump, ImageReport, ImageSummary } from "./report.js";
import { reportThrows, reportType } from "./types.js";

export interface DumpOptions {
  /** A part of a name in any case, a whole name with `*` for anything, or a mangled name. */
  readonly name?: string;
}

export const summarise = ({ file, size, sidecar, sections }: StoredImage): ImageSummary =>
  defined({
    file,
    size,
    sidecar,
    formatVersions: [...new Set(sections.map(({ version }) => version))].sort((a, b) => a - b),
    sections: sections.length,
  });

/** The images and their headers. It decodes nothing, and so finds no damage within a section. */
export async function listImages(
  reader: Reader,
): Promise<{ readonly images: readonly ImageSummary[]; readonly problems: readonly Problem[] }> {
  const { images, problems } = await reader.read();
  return { images: images.map(summarise), problems };
}

function dumpProgram(program: Program, { name: pattern }: DumpOptions = {}): Dump {
  const { budget } = program;
  const filter = nameFilter(pattern);
  const catalogue = new Catalogue(program, filter.mayMatchIn);
  const name = (type: TypeNode): string => budget.paid(nameOf(type));
  const isWanted = ({ type }: { readonly type: TypeNode }): boolean => filter.matches(type);

  let exhaustion: Problem | undefined;
  const reportEach = <Item, Report>(items: readonly Item[], report: (item: Item) => Report): Report[] => {
    const reports: Report[] = [];
    try {
      for (const item of exhaustion ? [] : items) reports.push(report(item));
    } catch (error) {
      exhaustion = problemFrom(error);
    }
    return reports;
  };

  const reportImage = (image: StoredImage): ImageReport => {
    // An anonymous type's name lists its fields, so nearly any word is in a large one. It is selected only by its whole name.
    const listings = catalogue
      .listingsIn(image)
      .filter(({ node }) => (isNamed(node) || !filter.isOneWord) && filter.matches(node));
    const types = (named: boolean) =>
      reportEach(
        listings.filter(({ node }) => isNamed(node) === named),
        (listing) => reportType(listing, image, catalogue, budget),
      );
    const conformances = program
      .recordsIn(image, "conformances")
      .filter((record) => isWanted(record) || filter.matches(record.protocol));
    const closures = program
      .recordsIn(image, "closures")
      .filter((record) => filter.matchesText(record.name) || record.captures.some(isWanted));
    return {
      ...summarise(image),
      bytes: sectionBytesOf(image),
      types: types(true),
      anonymousTypes: types(false),
      layouts: reportEach(program.recordsIn(image, "layouts").filter(isWanted), (record) => ({
        type: name(record.type),
        ...reportRecordedLayout(record),
      })),
      encodings: reportEach(program.recordsIn(image, "encodings").filter(isWanted), (record) => ({
        type: name(record.type),
        fingerprint: record.fingerprint,
      })),
      conformances: reportEach(conformances, (record) => reportConformance(record, budget)),
      closures: reportEach(closures, (record) => ({
        name: record.name,
        type: name(record.type),
        declaredIn: record.file,
        line: record.line,
        ...reportThrows(record.type, budget),
        captures: record.captures.map((capture) => ({ name: capture.name, type: name(capture.type) })),
      })),
    };
  };

  const images = program.images.map(reportImage);
  return { images, problems: [...program.problems, ...(exhaustion ? [exhaustion] : [])] };
}

/** Everything that the images describe. With a name, only the sections that may mention it are decoded. */
export async function dump(reader: Reader, options?: DumpOptions): Promise<Dump> {
  return dumpProgram(new Program(await reader.read()), options);
}
