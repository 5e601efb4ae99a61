// The `@available` and `@deprecated` attributes of declarations.

import { ANY_DOMAIN, builtInDomain } from "../../../runtime/availability/platforms.js";
import { versionNumber } from "../../../runtime/availability/versions.js";
import type { AvailabilityRecord } from "../../../runtime/format/availability.js";
import type { Settings } from "../../settings/settings.js";
import { ts } from "../../typescript.js";
import { type Mistake, parseList, type Vocabulary } from "./attribute-parser.js";
import { implementationOf } from "../references/declarations.js";
import { docCommentsOf } from "./doc-comments.js";
import { definitionsFor } from "./package-definitions.js";

export interface Attributes {
  /** From `@available`: one for each domain. */
  readonly records: readonly AvailabilityRecord[];
  /** The text of a plain `@deprecated`, which may be empty. Members do not inherit it. */
  readonly deprecation?: string;
  readonly mistakes: readonly Mistake[];
}

const NONE: Attributes = { records: [], mistakes: [] };

/** A list ends with its line or at the next tag, unless it is in a quote or after a comma. Prose may follow. */
function listAfter(tag: ts.JSDocTag, comment: ts.JSDoc): string {
  const text = comment.getSourceFile().text.slice(tag.tagName.end, comment.end - "*/".length);
  const unmargined = text.replaceAll("\r", "\n").replace(/(?<=\n[ \t]*)\*/g, " ");
  return (/^(?:"(?:\\.|[^"\\])*"|,\s*(?![\s@])|(?!\s@)[^\n])*/s.exec(unmargined) as string[])[0];
}

/** Narrows `record` by another for the same domain. Where they only differ, `record` wins. */
function combine(record: AvailabilityRecord, other: AvailabilityRecord): AvailabilityRecord {
  const sorted = (stage: "introduced" | "obsoleted"): string[] =>
    [record[stage] ?? [], other[stage] ?? []].flat().sort((a, b) => versionNumber(a) - versionNumber(b));
  const introduced = sorted("introduced").at(-1);
  const [obsoleted] = sorted("obsoleted");
  return { ...other, ...record, ...(introduced && { introduced }), ...(obsoleted && { obsoleted }) };
}

/** One record for each domain. */
export function mergeRecords(records: readonly AvailabilityRecord[]): AvailabilityRecord[] {
  const merged = new Map<string, AvailabilityRecord>();
  for (const record of records) {
    const earlier = merged.get(record.domain);
    merged.set(record.domain, earlier ? combine(earlier, record) : record);
  }
  return [...merged.values()];
}

function read(comments: readonly ts.JSDoc[], vocabulary: Vocabulary): Attributes {
  const lists = comments.flatMap((comment) => {
    let end = 0;
    return (comment.tags ?? []).flatMap((tag) => {
      // A tag inside a quoted message is only text.
      if (tag.tagName.text !== "available" || tag.pos < end) return [];
      const list = listAfter(tag, comment);
      end = tag.tagName.end + list.length;
      return [parseList(list, tag.tagName.end, definitionsFor(comment.getSourceFile(), vocabulary))];
    });
  });
  const plain = comments.at(-1)?.tags?.find((tag) => tag.tagName.text === "deprecated");
  return {
    // A library's own domain is ignored unless the project declares it too.
    records: mergeRecords(
      lists
        .flatMap((list) => list.records)
        .filter(
          ({ domain }) =>
            domain === ANY_DOMAIN || builtInDomain(domain) || Object.hasOwn(vocabulary.domains, domain),
        ),
    ),
    deprecation: plain && (ts.getTextOfJSDocComment(plain.comment) ?? "").replace(/\s+/g, " ").trim(),
    mistakes: lists.flatMap((list) => list.mistake ?? []),
  };
}

const known = new WeakMap<Vocabulary, WeakMap<ts.Node, Attributes>>();

/** What is written directly before a node. */
export function attributesOn(node: ts.Node, vocabulary: Vocabulary): Attributes {
  const comments = docCommentsOf(node);
  if (comments.length === 0) return NONE;
  let nodes = known.get(vocabulary);
  if (!nodes) known.set(vocabulary, (nodes = new WeakMap()));
  let attributes = nodes.get(node);
  if (!attributes) nodes.set(node, (attributes = read(comments, vocabulary)));
  return attributes;
}

/** Nodes whose comment stands before their parent: a variable's is on its statement. */
const sharesComment = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) ||
  ts.isVariableDeclarationList(node) ||
  ts.isBindingElement(node) ||
  ts.isObjectBindingPattern(node) ||
  ts.isArrayBindingPattern(node) ||
  ts.isExportSpecifier(node) ||
  ts.isNamedExports(node) ||
  ts.isNamespaceExport(node) ||
  (ts.isModuleDeclaration(node) && ts.isModuleDeclaration(node.parent));

/** A declaration's own attributes, without those of what encloses it. */
export function ownAttributes(declaration: ts.Node, vocabulary: Vocabulary): Attributes {
  const attributes = attributesOn(declaration, vocabulary);
  if (!sharesComment(declaration)) return attributes;
  const outer = ownAttributes(declaration.parent, vocabulary);
  return {
    records: mergeRecords([...attributes.records, ...outer.records]),
    deprecation: attributes.deprecation ?? outer.deprecation,
    mistakes: attributes.mistakes,
  };
}

/** A member of what was renamed keeps its own name. */
function inheritable(record: AvailabilityRecord): AvailabilityRecord {
  const copy = { ...record };
  delete copy.renamed;
  return copy;
}

/** The nodes around a declaration that have `@available` attributes, nearest first. */
export function annotatedAncestors(declaration: ts.Node, vocabulary: Vocabulary): ts.Node[] {
  let node = declaration;
  while (sharesComment(node)) node = node.parent;
  const ancestors: ts.Node[] = [];
  for (node = node.parent; node; node = node.parent) {
    if (attributesOn(node, vocabulary).records.length > 0) ancestors.push(node);
  }
  return ancestors;
}

/** A declaration's `@available` attributes: its own, those of the body behind an overload, and those around it. */
export function recordsOf(declaration: ts.Node, vocabulary: Vocabulary): AvailabilityRecord[] {
  const own = [declaration, implementationOf(declaration) ?? []].flat();
  return mergeRecords([
    ...own.flatMap((node) => ownAttributes(node, vocabulary).records),
    ...annotatedAncestors(declaration, vocabulary).flatMap((node) =>
      attributesOn(node, vocabulary).records.map(inheritable),
    ),
  ]);
}

/** A plain `@deprecated` as a record. */
export function deprecationOf(declaration: ts.Node, vocabulary: Vocabulary): AvailabilityRecord[] {
  const { deprecation } = ownAttributes(declaration, vocabulary);
  if (deprecation === undefined) return [];
  return [{ domain: ANY_DOMAIN, deprecated: true, ...(deprecation && { message: deprecation }) }];
}

/** The runtime has no settings, so a record of a domain that the build decides carries the decision. */
export function withFixedDomain(record: AvailabilityRecord, settings: Settings): AvailabilityRecord {
  const [value, ...others] = new Set(
    settings.flavors.map(({ domains }) =>
      Object.hasOwn(domains, record.domain) ? domains[record.domain] : "dynamic",
    ),
  );
  if (value === "dynamic" || others.length > 0) return record;
  return { ...record, fixed: value === "enabled" || value === "always" || (value !== "disabled" && value) };
}

/**
 * The records to store for a declaration or a statement: its own and inherited attributes, one record for each domain,
 * with macros expanded. An attribute with a mistake is left out here and reported by the check.
 */
export function availabilityOf(declaration: ts.Node, settings: Settings): AvailabilityRecord[] {
  return mergeRecords([...recordsOf(declaration, settings), ...deprecationOf(declaration, settings)]).map(
    (record) => withFixedDomain(record, settings),
  );
}
