// Each record becomes a converter, once.

import { issuesOf } from "../casting/casts.js";
import { checkOf } from "../casting/closures.js";
import type { Flaw, Issue } from "../casting/issue.js";
import { shortName } from "../casting/type-words.js";
import { issueFrom } from "../casting/wording.js";
import type { TypeNode } from "../format/records.js";
import { type ListForm, listFormOf } from "../json/list-forms.js";
import { primitiveBoxedBy } from "../model/builtins/boxed.js";
import { cached } from "../model/cached.js";
import { revive } from "../model/classes.js";
import { coderOf, formTypeOf, messageOf } from "../model/coding.js";
import { boundRule } from "../model/constraints/refine.js";
import { isContainer, isUntyped, type LeafKind } from "../model/kinds.js";
import { leadingPart, storedRecordOf } from "../model/stored-as.js";
import { isObject } from "../model/value-tests.js";
import { type Converter, type ConverterOf, single, withoutInput } from "./conversion.js";
import { listConverter, mapConverter, tupleConverter } from "./lists.js";
import { objectConverter } from "./objects.js";
import { scalarConverter } from "./scalars.js";
import { Entries, isBlank, plainValue } from "./sources.js";
import { unionConverter } from "./unions.js";

/** Converters recurse, and a value that is handed over may be cyclic. */
const DEEPEST_VALUE = 200;

export const tooDeep = (limit: number): Flaw => ({
  message: `Nested more than ${limit} levels deep`,
  code: "depth",
  params: { limit },
});

/** Thrown at the first value that is too deep, since a cyclic one may have any number of them. */
export class Abandoned {
  readonly issue: Issue;

  constructor(issue: Issue) {
    this.issue = issue;
  }
}

function codedConverter(node: TypeNode, form: TypeNode, binding: string): Converter {
  const convert = converterOf(form);
  const fitsAlready = checkOf({ record: { ...node.record, constraints: undefined } });
  return (raw, conversion) => {
    if (isObject(raw) && !(raw instanceof Entries) && fitsAlready(raw)) {
      conversion.taken++;
      return raw;
    }
    const issuesBefore = conversion.issues.length;
    const encoded = isBlank(single(raw)) ? undefined : convert(raw, conversion);
    if (encoded === undefined || conversion.issues.length > issuesBefore) return encoded;
    const issues = issuesOf(form, encoded);
    for (const issue of issues) conversion.refuse(node, raw, issue, issue.expected);
    if (issues.length > 0) return encoded;
    const coder = coderOf(binding);
    try {
      return coder.decode(encoded);
    } catch (thrown) {
      return conversion.refuse(node, raw, { message: withoutInput(messageOf(thrown), encoded) });
    }
  };
}

/** For a Set, a typed array or a buffer. */
function collectionConverter(node: TypeNode, { element, fromList }: ListForm): Converter {
  const convert = listConverter(node, element, converterOf);
  const list: TypeNode = { record: { kind: "array", element } };
  return (raw, conversion) => {
    if (node.record.kind !== "set" && checkOf(node)(raw)) return raw;
    const items = convert(raw, conversion) as never[];
    // A typed array would wrap a number that is out of its range.
    const issues = node.record.kind === "set" ? [] : issuesOf(list, items);
    for (const issue of issues) conversion.refuse(node, raw, issue, issue.expected);
    return issues.length > 0 ? items : fromList(items);
  };
}

const untypedConverter: Converter = (raw, conversion) => {
  if (!isBlank(raw)) conversion.taken++;
  return plainValue(raw);
};

function contentsConverter(node: TypeNode): Converter {
  const form = formTypeOf(node.record);
  if (form) return codedConverter(node, form, node.record.coding?.binding as string);
  const record = storedRecordOf(node.record);
  switch (record.kind) {
    case "union":
    case "enum":
      return unionConverter(node, converterOf);
    case "intersection":
      return converterOf(leadingPart(record.members));
    case "array": {
      const convert = listConverter(node, record.element, converterOf);
      const { binding } = record;
      return binding ? (raw, conversion) => revive(convert(raw, conversion) as unknown[], binding) : convert;
    }
    case "tuple":
      return tupleConverter(node, record, converterOf);
    case "map":
      return mapConverter(record, converterOf);
    case "object":
    case "class":
      return primitiveBoxedBy(record) ? scalarConverter(node) : objectConverter(node, record, converterOf);
    default: {
      record.kind satisfies LeafKind | "set";
      const list = listFormOf(record);
      return list
        ? collectionConverter(node, list)
        : isUntyped(record)
          ? untypedConverter
          : scalarConverter(node);
    }
  }
}

/** A `@normalize` function is only given a value of its type, though one that may still break the type's own tags. */
function normalizing(node: TypeNode, convert: Converter): Converter {
  const bindings = (node.record.constraints ?? [])
    .filter(({ name }) => name === "normalize")
    .map(({ limit }) => String(limit));
  if (bindings.length === 0) return convert;
  const hasShape = checkOf({ record: { ...node.record, constraints: undefined } });
  return (raw, conversion) => {
    const value = convert(raw, conversion);
    return value !== undefined && hasShape(value)
      ? bindings.reduce((each: unknown, binding) => boundRule(binding)(each), value)
      : value;
  };
}

export const converterOf: ConverterOf = /* @__PURE__ */ cached((node: TypeNode): Converter => {
  if (!node.record.coding && !isContainer(node.record)) return normalizing(node, contentsConverter(node));
  // Made on first use, because a recursive type needs this very function.
  let convert: Converter | undefined;
  return (raw, conversion) => {
    if (conversion.depth > DEEPEST_VALUE)
      throw new Abandoned(issueFrom(shortName(node), conversion.path, tooDeep(DEEPEST_VALUE)));
    return (convert ??= normalizing(node, contentsConverter(node)))(raw, conversion);
  };
});
