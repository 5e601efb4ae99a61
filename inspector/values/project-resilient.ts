// Resilient bytes describe themselves, so they are shown as they were written, even by a build that is gone.
// The images only supply the names of types, where one of theirs has the very same description.

import { DESCRIPTION_FRAME } from "../../runtime/format/description.js";
import { componentsFrom, reachableFrom } from "../../runtime/format/graph.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { createReader } from "../../runtime/layout/codec/message.js";
import { advance, takeCount } from "../../runtime/layout/codec/reader.js";
import { damaged, DecodeError } from "../../runtime/layout/errors.js";
import { descriptionOf } from "../../runtime/layout/resilient/description/describe.js";
import { printName } from "../../runtime/layout/resilient/description/print.js";
import { readDescription } from "../../runtime/layout/resilient/description/read-description.js";
import { FrameSplitter } from "../../runtime/layout/resilient/streams/frames.js";
import { unencodablePart } from "../../runtime/layout/shapes/unsupported-parts.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { partsOf, type Shape } from "../../runtime/layout/shapes/shape.js";
import { builtinNamed } from "../../runtime/model/builtins/list.js";
import { paidShapeFingerprintOf } from "../records/fingerprints.js";
import { nameOf } from "../records/names.js";
import { fixedPlanOf, partCountOf } from "../records/layout-plans.js";
import type { Program } from "../records/program.js";
import type { Projection } from "./project.js";
import { encodedReader } from "./read-stored.js";
import { typeNamed, typeWithFingerprint } from "./stored-type.js";
import { treeOfTraced } from "./traced-tree.js";
import type { ValueReport } from "./value-report.js";

type Contents = Omit<Projection, "offset" | "remaining" | "problems">;

/** Each value of a stream is a tree, which takes far more memory than its bytes. */
const MOST_VALUES_SHOWN = 1000;

/** How many parts one byte can stand for in an object that is not stored in its layout. */
function partsPerByte(root: Shape, { budget }: Program): number {
  const measures = new Map<Shape, { parts: number; size: number }>();
  let most = 0;
  for (const shape of componentsFrom([root], partsOf).flat()) {
    const plan = fixedPlanOf(shape, budget);
    const own = { parts: plan?.size === 0 ? partCountOf(shape) : 1, size: plan?.size ?? 1 };
    if (!plan && shape.kind === "struct") {
      const fields = shape.fields.map((field) => measures.get(field.shape) ?? { parts: 1, size: 0 });
      own.parts = fields.reduce((sum, { parts }) => sum + parts, 1 + shape.signatures.length);
      own.size = fields.reduce((sum, { size }) => sum + size, 0);
      most = Math.max(most, own.parts / Math.max(1, own.size));
    }
    measures.set(shape, own);
  }
  return most;
}

function editionFor(description: Uint8Array, offset: number, program: Program, name: string | undefined) {
  const described = readDescription(description, offset);
  for (const shape of reachableFrom([described], partsOf)) {
    if (shape.kind === "builtin" && !builtinNamed(shape.global))
      damaged(
        offset,
        `they hold a ${printName(shape.global)}, which this version of typeglass does not know`,
      );
  }
  const fingerprint = paidShapeFingerprintOf(described, program.budget);
  const node =
    name === undefined ? typeWithFingerprint(program, fingerprint) : typeNamed(program, name, fingerprint);
  const isWriter = (each: TypeNode): boolean =>
    paidShapeFingerprintOf(shapeOf(each), program.budget) === fingerprint &&
    !unencodablePart(shapeOf(each)) &&
    Buffer.compare(descriptionOf(shapeOf(each)), description) === 0;
  const shape = node && isWriter(node) ? shapeOf(node) : described;
  const [plain, traced] = [false, true].map((isTracing) => encodedReader(shape, isTracing, program.budget));
  const perByte = partsPerByte(shape, program);
  return {
    head: {
      type: nameOf(shape.node),
      fingerprint,
      ...(shape === described && { isFromAnotherBuild: true as const }),
    },
    read(bytes: Uint8Array, start: number) {
      program.budget.spend(perByte * (bytes.length - start));
      return plain(bytes, start);
    },
    tree: (bytes: Uint8Array, start: number) =>
      treeOfTraced(shape, traced(bytes, start).value, program.budget),
  };
}

function projectMessage(program: Program, bytes: Uint8Array, name: string | undefined): Contents {
  const reader = createReader(bytes);
  reader.at = 1;
  const start = advance(reader, takeCount(reader));
  const { head, read, tree } = editionFor(bytes.subarray(start, reader.at), start, program, name);
  return { ...head, form: "resilient", ...read(bytes, reader.at), tree: tree(bytes, reader.at) };
}

/** A log may end in the middle of a value, and what comes before that is still shown. */
function projectStream(program: Program, bytes: Uint8Array, name: string | undefined): Contents {
  const frames = new FrameSplitter(Infinity);
  frames.add(bytes);
  const editions = new Map<string, ReturnType<typeof editionFor>>();
  const [values, children]: [unknown[], ValueReport[]] = [[], []];
  let [edition, size]: [ReturnType<typeof editionFor> | undefined, number] = [undefined, 0];
  for (let frame = frames.next(); frame; frame = frames.next()) {
    size = frame.offset + frame.bytes.length;
    if (frame.isDescription) {
      const key = Buffer.from(frame.bytes).toString("hex");
      editions.set(
        key,
        (edition = editions.get(key) ?? editionFor(frame.bytes, frame.offset, program, name)),
      );
    } else if (edition) {
      try {
        values.push(edition.read(frame.bytes, 0).value);
      } catch (error) {
        throw error instanceof DecodeError
          ? new DecodeError(frame.offset + error.offset, error.reason)
          : error;
      }
      if (children.length < MOST_VALUES_SHOWN)
        children.push({ label: `[${children.length}]`, ...edition.tree(frame.bytes, 0) });
    }
  }
  if (!edition) return damaged(0, "the stream is cut short in its description");
  const omitted = values.length - children.length;
  return {
    ...edition.head,
    form: "stream",
    size,
    value: values,
    tree: { type: "stream", children, ...(omitted > 0 && { omitted }) },
  };
}

/** For a resilient message or a stream. Throws `DecodeError`. */
export const projectResilient = (program: Program, bytes: Uint8Array, name: string | undefined): Contents =>
  (bytes[0] === DESCRIPTION_FRAME ? projectStream : projectMessage)(program, bytes, name);
