import { isObject } from "../model/value-tests.js";
import type { TupleRecord, TypeNode } from "../format/records.js";
import { terminalText } from "../format/terminal-text.js";
import { stateOf } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";
import { headingOf, leafText, primitiveText, typeText } from "./headings.js";
import { type Part, partsOf, standInFor } from "./parts.js";
import { descriptorOf, isRevoked } from "./properties.js";
import { type Subject, subjectOf } from "./subject.js";

export interface DumpOptions {
  /** How many levels to open. The default is 100. */
  readonly maxDepth?: number;
  /** How many children of each value to show. The default is 100. */
  readonly maxChildren?: number;
  /** Runs getters and shows what they return. */
  readonly getters?: boolean;
}

/** A getter or a custom mirror may make new objects for ever. */
const MOST_LINES = 100_000;

interface Line {
  text: string;
  /** Set once the object on this line has been met again. */
  number?: number;
}

type Pending = { readonly depth: number; readonly part?: Part };

function limitFrom(name: string, limit = 100): number {
  if (typeof limit === "number" && limit >= 0) return limit;
  throw new RangeError(`typeglass: dump's ${name} must be a number that is not negative.`);
}

/** An entry with a simple key takes one line, not three. */
function flattened(part: Part): Part {
  if (!part.isEntry) return part;
  const [key, value] = part.value as [unknown, unknown];
  const [keyType, valueType] = ((part.declared as TypeNode).record as TupleRecord).elements.map(
    ({ type }) => type,
  );
  return isObject(key) ? part : { label: headingOf(subjectOf(key, keyType)), declared: valueType, value };
}

/** The subject, or what to say of a getter that gave none. */
function read({ value, declared, get }: Part, runsGetters: boolean): Subject | string {
  if (get && !runsGetters) return "(getter)";
  try {
    if (get) value = get();
  } catch (thrown) {
    const reason = isObject(thrown) && !isRevoked(thrown) ? descriptorOf(thrown, "message")?.value : thrown;
    return `(getter threw${isObject(reason) ? "" : ` ${primitiveText(reason)}`})`;
  }
  return subjectOf(value, declared);
}

function contentsOf(subject: Subject): { heading: string; parts: Iterable<Part> } {
  const { value, node } = subject;
  const standIn = standInFor(value, node);
  if (!standIn)
    return {
      heading: headingOf(subject),
      parts: isObject(value) && leafText(value) ? [] : partsOf(value, node),
    };
  const summary = isObject(standIn.value) ? leafText(standIn.value) : primitiveText(standIn.value);
  return { heading: typeText(subject) + (summary ? ` ${summary}` : ""), parts: standIn.parts };
}

/** A value's mirror as an outline, at every depth. Each object is opened once, so cycles end. */
export function dump<T>(value: T, type?: TypeArgument<T>): string;
export function dump<T>(value: T, options: DumpOptions, type?: TypeArgument<T>): string;
export function dump(root: unknown, second?: DumpOptions | TypeArgument<unknown>, third?: unknown): string {
  const options = (stateOf(second) ? {} : (second ?? {})) as DumpOptions;
  const maxDepth = limitFrom("maxDepth", options.maxDepth);
  const maxChildren = limitFrom("maxChildren", options.maxChildren);
  const lines: Line[] = [];
  const opened = new Map<unknown, { line: Line; heading: string }>();
  let numbers = 0;

  const declared = (stateOf(second) ?? stateOf(third))?.node;
  const pending: Pending[] = [{ depth: 0, part: { label: "", declared, value: root } }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { depth, part } = next;
    const write = (mark: string, text: string): Line => {
      const label = part && depth > 0 ? `${part.label}: ` : "";
      lines.push({ text: `${"  ".repeat(depth)}${mark} ${terminalText(label + text)}` });
      return lines[lines.length - 1];
    };
    if (lines.length === MOST_LINES) {
      lines.push({ text: `(stopped after ${MOST_LINES} lines)` });
      break;
    }
    const subject = part ? read(part, options.getters === true) : "(more)";
    if (typeof subject === "string") {
      write("-", subject);
      continue;
    }
    const earlier = opened.get(subject.value);
    if (earlier) {
      write("-", `${earlier.heading} (see #${(earlier.line.number ??= ++numbers)})`);
      continue;
    }
    const { heading, parts } = contentsOf(subject);
    const children: Pending[] = [];
    for (const child of parts) {
      const isShown = children.length < maxChildren;
      children.push({ depth: depth + 1, part: isShown ? flattened(child) : undefined });
      if (!isShown || depth >= maxDepth) break;
    }
    const isOpened = children.length > 0 && depth < maxDepth;
    const line = write(isOpened ? "▿" : children.length > 0 ? "▹" : "-", heading);
    if (!isOpened) continue;
    opened.set(subject.value, { line, heading });
    for (const child of children.reverse()) pending.push(child);
  }
  return lines.map(({ text, number }) => (number ? `${text} #${number}` : text)).join("\n");
}
