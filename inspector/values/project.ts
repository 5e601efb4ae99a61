import { DESCRIPTION_FRAME, RESILIENT_VERSION } from "../../runtime/format/description.js";
import { ENCODING_VERSION, HEADER_SIZE } from "../../runtime/format/encoding.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { fingerprintIn } from "../../runtime/layout/codec/message.js";
import { DecodeError } from "../../runtime/layout/errors.js";
import { unencodablePart } from "../../runtime/layout/shapes/unsupported-parts.js";
import { shapeOf } from "../../runtime/layout/shapes/shape-of.js";
import { InspectorError, type Problem, withinStack } from "../problem.js";
import type { Reader } from "../reader.js";
import { paidFingerprintOf } from "../records/fingerprints.js";
import { nameOf } from "../records/names.js";
import { fixedPlanOf } from "../records/layout-plans.js";
import { Program } from "../records/program.js";
import { counted, grouped } from "../wording.js";
import { projectResilient } from "./project-resilient.js";
import { encodedReader, readLaidOut } from "./read-stored.js";
import { isStoredResilient, recordedTypeWith, typeNamed, typeWithFingerprint } from "./stored-type.js";
import { treeOfTraced } from "./traced-tree.js";
import type { ValueReport } from "./value-report.js";

export interface ProjectOptions {
  /** A name as `dump` prints it, or a mangled name. Encoded bytes need none. */
  readonly type?: string;
  /** Where the value starts, in bytes. */
  readonly offset?: number;
}

export interface Projection {
  readonly type: string;
  /** What wrote the bytes: `encode` for a plain or a resilient type, a stream's encoder, or a layout's `write`. */
  readonly form: "encoded" | "resilient" | "stream" | "layout";
  /** The bytes describe a type that the images lack, or have another edition of. `type` then spells it out. */
  readonly isFromAnotherBuild?: true;
  readonly fingerprint: string;
  readonly offset: number;
  /** How many bytes the value takes, and how many follow it. */
  readonly size: number;
  readonly remaining: number;
  /** As `decode` or `read` gives it, with plain objects for instances. Of a stream, a list of its values. */
  readonly value: unknown;
  readonly tree: ValueReport;
  readonly problems: readonly Problem[];
}

const LAYOUT_HINT = "For bytes that a layout wrote, name the type with --type.";

function refuseBytes(message: string): never {
  throw new InspectorError("bad-bytes", message);
}

function findType(program: Program, name: string | undefined, header: string | undefined): TypeNode {
  if (name !== undefined) return typeNamed(program, name, header);
  if (!header)
    refuseBytes(
      `these bytes do not start as those of encode do, in format ${ENCODING_VERSION}. ${LAYOUT_HINT}`,
    );
  const found = typeWithFingerprint(program, header);
  if (found) return found;
  throw new InspectorError(
    "no-type",
    `no type in the images has the fingerprint ${header}. Name the build that encoded these bytes. ${LAYOUT_HINT}`,
  );
}

/** Undefined unless they describe themselves. What a layout wrote may start with any byte, and so only seem to. */
function projectDescribed(
  program: Program,
  bytes: Uint8Array,
  offset: number,
  name: string | undefined,
): Projection | undefined {
  if (bytes[0] !== RESILIENT_VERSION && bytes[0] !== DESCRIPTION_FRAME) return undefined;
  const named = name === undefined ? undefined : typeNamed(program, name);
  const mayBeLaidOut = named !== undefined && fixedPlanOf(shapeOf(named), program.budget) !== undefined;
  if (mayBeLaidOut && !isStoredResilient(program, named)) return undefined;
  try {
    const contents = projectResilient(program, bytes, name);
    return { ...contents, offset, remaining: bytes.length - contents.size, problems: program.problems };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    if (mayBeLaidOut) return undefined;
    const hint = named ? "" : ` ${LAYOUT_HINT}`;
    return refuseBytes(
      `cannot read resilient bytes at byte ${grouped(offset + error.offset)}: ${error.reason}.${hint}`,
    );
  }
}

function projectOnto(
  program: Program,
  bytes: Uint8Array,
  offset: number,
  name: string | undefined,
): Projection {
  const { budget } = program;
  budget.allowFor(bytes.length);
  const described = projectDescribed(program, bytes, offset, name);
  if (described) return described;
  const header =
    bytes.length >= HEADER_SIZE && bytes[0] === ENCODING_VERSION ? fingerprintIn(bytes) : undefined;
  const node = findType(program, name, header);
  const [type, shape, fingerprint] = [nameOf(node), shapeOf(node), paidFingerprintOf(node, budget)];
  const unsupported = unencodablePart(shape);
  if (unsupported) refuseBytes(`${type} cannot be stored: ${unsupported.place} ${unsupported.reason}.`);

  const isEncoded = header === fingerprint;
  const writer = !isEncoded && header ? recordedTypeWith(program, header) : undefined;
  if (writer) refuseBytes(`these bytes were encoded as ${nameOf(writer)}, not as ${type}. Leave out --type.`);
  if (!isEncoded && !fixedPlanOf(shape, budget)) {
    const found = header ? `they have the fingerprint ${header}` : "they have no header";
    refuseBytes(`these bytes are not an encoded ${type}: ${found}, and its own is ${fingerprint}.`);
  }

  const record = program.allRecords("layouts").find((each) => each.fingerprint === fingerprint);
  const read = (isTracing: boolean) =>
    isEncoded
      ? encodedReader(shape, isTracing, budget)(bytes, HEADER_SIZE)
      : readLaidOut(shape, record, bytes, isTracing, budget);
  try {
    const { value, size } = read(false);
    const tree = treeOfTraced(shape, read(true).value, budget);
    const [form, remaining] = [isEncoded ? "encoded" : "layout", bytes.length - size] as const;
    return { type, form, fingerprint, offset, size, remaining, value, tree, problems: program.problems };
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    return refuseBytes(`cannot read ${type} at byte ${grouped(offset + error.offset)}: ${error.reason}.`);
  }
}

/** Reads stored bytes as a value, from the records alone. */
export async function project(
  reader: Reader,
  bytes: Uint8Array,
  { type, offset = 0 }: ProjectOptions = {},
): Promise<Projection> {
  if (!Number.isInteger(offset) || offset < 0 || offset > bytes.length) {
    refuseBytes(`the offset ${offset} is not within the ${counted(bytes.length, "byte")} that were given.`);
  }
  const program = new Program(await reader.read());
  try {
    // A copy, because the slices of a Buffer share its memory and decoded arrays must own theirs.
    return withinStack(() => projectOnto(program, new Uint8Array(bytes.subarray(offset)), offset, type));
  } catch (error) {
    // A section that could not be read is the likely cause of whatever followed.
    const [cause] = program.problems;
    throw cause && error instanceof InspectorError ? new InspectorError(cause.code, cause.message) : error;
  }
}
