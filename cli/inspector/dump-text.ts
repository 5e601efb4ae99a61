import type { ConformanceReport, Dump, FieldReport, ImageReport } from "../../inspector/reports/report.js";
import type {
  ClosureReport,
  ImageSummary,
  LayoutReport,
  TypeReport,
} from "../../inspector/reports/report.js";
import {
  byteSize,
  counted,
  ownAvailability,
  printAvailability,
  printConstraints,
  shortened,
} from "../../inspector/wording.js";
import { printKey } from "../../runtime/format/print.js";
import type { Annotations } from "../../runtime/format/records.js";
import { block, columns, indented } from "./output.js";

const LONGEST_NAME = 160;
const LONGEST_COMMENT = 100;

const brief = (name: string): string => shortened(name, LONGEST_NAME);

const comment = (doc: string | undefined): string =>
  doc ? `// ${shortened(doc.replace(/\s*\n\s*/g, " "), LONGEST_COMMENT)}` : "";

const attributes = (subject: Annotations, owner: Annotations = {}): string[] =>
  ownAvailability(subject, owner).map((record) => `@available ${printAvailability(record)}`);

const joined = (parts: readonly (string | false | undefined)[], separator = " "): string =>
  parts.filter(Boolean).join(separator);

const thrown = ({ throws = [] }: Pick<FieldReport, "throws">): string[] =>
  throws.map((type) => `@throws {${brief(type)}}`);

function fieldLine(field: FieldReport, owner: TypeReport, modifier?: string): string {
  const { name, type, optional, readonly, visibility, constraints, doc } = field;
  const key = /^[#[]/.test(name) ? name : printKey(name);
  const declaration = joined([visibility, modifier, readonly && "readonly", `${key}${optional ? "?" : ""}:`]);
  return joined(
    [
      `${declaration} ${brief(type)}`,
      printConstraints(constraints),
      ...thrown(field),
      ...attributes(field, owner),
      comment(doc),
    ],
    "  ",
  );
}

const spaced = (mask: string): string =>
  /[^0]/.test(mask) ? shortened(mask.replace(/..(?=.)/g, "$& "), LONGEST_NAME) : "none";

function layoutLines(layout: LayoutReport): string[] {
  const { strategy, size, stride, alignment, extraInhabitants, payloadSpareBits, fields, fingerprint } =
    layout;
  const facts = `size ${size}, stride ${stride}, alignment ${alignment}`;
  return [
    `layout: ${strategy}, ${facts}, ${counted(extraInhabitants, "extra inhabitant")}`,
    ...indented(
      [
        `spare bits: ${spaced(layout.spareBits)}`,
        payloadSpareBits && `spare in every payload: ${spaced(payloadSpareBits)}`,
        fields.length > 0 && `offsets: ${fields.map(({ name, offset }) => `${name} ${offset}`).join(", ")}`,
        fingerprint && `fingerprint: ${fingerprint}`,
      ].filter((line): line is string => Boolean(line)),
    ),
  ];
}

function typeLines(type: TypeReport, image: ImageReport): string[] {
  const { name, kind, superclass, definition, declaredIn, owner, bytes, doc, layout } = type;
  const head = joined([
    type.isProtocol ? "protocol" : type.fields || type.cases ? kind : "type",
    brief(name),
    superclass && `extends ${brief(superclass)}`,
    definition && `= ${brief(definition)}`,
    printConstraints(type.constraints),
  ]);
  const notes = joined(
    [
      declaredIn,
      bytes > 0 ? byteSize(bytes) : "in the sidecar",
      bytes > 0 && owner !== image.file && `a copy; owned by ${owner}`,
    ],
    ", ",
  );
  return [
    `${head}  (${notes})`,
    ...indented([
      ...(doc ? [comment(doc)] : []),
      ...attributes(type),
      ...thrown(type).map((tag) => (kind === "class" ? `constructor  ${tag}` : tag)),
      ...(type.indexSignatures ?? []).map((each) => `[key: ${each.key}]: ${brief(each.type)}`),
      ...[...(type.fields ?? []), ...(type.methods ?? [])].map((field) => fieldLine(field, type)),
      ...(type.statics ?? []).map((field) => fieldLine(field, type, "static")),
      ...(type.cases ?? []).map((each) =>
        [each.name, JSON.stringify(each.name)].includes(each.type)
          ? `case ${brief(each.type)}`
          : `case ${brief(each.name)}: ${brief(each.type)}`,
      ),
      ...(layout ? layoutLines(layout) : []),
    ]),
  ];
}

function conformanceLines(conformance: ConformanceReport): string[] {
  const { type, protocol, conditions, associatedTypes, implied, declaredIn, line } = conformance;
  const place = joined([line ? `${declaredIn}:${line}` : declaredIn, implied && "implied"], ", ");
  return [
    `${brief(type)}: ${brief(protocol)}  (${place})`,
    ...indented([
      ...conditions.map((each) => `where ${brief(each.type)}: ${brief(each.protocol)}`),
      ...Object.entries(associatedTypes).map(([name, each]) => `associated ${name} = ${brief(each)}`),
      ...attributes(conformance),
    ]),
  ];
}

const closureLines = ({ name, type, declaredIn, line, throws, captures }: ClosureReport): string[] => [
  `${name || "(anonymous)"}: ${brief(type)}  (${declaredIn}:${line})`,
  ...indented(thrown({ throws })),
  ...indented(captures.map((capture) => `captures ${capture.name}: ${brief(capture.type)}`)),
];

const summaryCells = ({ sections, formatVersions, sidecar }: ImageSummary): string[] => [
  counted(sections, "section"),
  `format ${formatVersions.join(" and ")}`,
  ...(sidecar ? ["with a sidecar"] : []),
];

export const imageListLines = ({ images }: { readonly images: readonly ImageSummary[] }): string[] =>
  columns(
    images.map((image) => [image.file, image.size ? byteSize(image.size) : "", ...summaryCells(image)]),
  );

function contentLines(image: ImageReport): string[] {
  // Of a type such as `User[]`, the name says everything.
  const types = [
    ...image.types,
    ...image.anonymousTypes.filter((type) => type.fields || type.cases || type.layout || type.throws),
  ];
  const shown = new Set(types.filter(({ layout }) => layout?.recorded).map(({ name }) => name));
  const layouts = image.layouts.filter(({ type }) => !shown.has(type));
  return [
    ...types.flatMap((type) => ["", ...typeLines(type, image)]),
    ...block(
      "layouts",
      layouts.flatMap((layout) => [brief(layout.type), ...indented(layoutLines(layout))]),
    ),
    ...block(
      "encodings",
      columns(image.encodings.map(({ type, fingerprint }) => [fingerprint, brief(type)])),
    ),
    ...block("conformances", image.conformances.flatMap(conformanceLines)),
    ...block("closures", image.closures.flatMap(closureLines)),
  ];
}

/** Under a filter, an image in which nothing matches is left out. */
export function dumpLines({ images }: Dump, filter: string | undefined): string[] {
  const lines = images.flatMap((image) => {
    const contents = contentLines(image);
    if (filter && contents.length === 0) return [];
    const share = byteSize(image.bytes) + (image.size ? ` of ${byteSize(image.size)}` : "");
    return [
      "",
      `image ${image.file}  (${[...summaryCells(image), share].join(", ")})`,
      ...indented(contents),
    ];
  });
  return lines.length > 0
    ? lines.slice(1)
    : [`Nothing in ${counted(images.length, "image")} matches ${filter}.`];
}
