// Gives each site that a record asks for its trace. All of these do nothing in a program without tags.

import type { ts } from "../../typescript.js";
import type { WrittenType } from "../syntax/written-types.js";
import { isMappedProperty } from "../../internals.js";
import type { Naming } from "../records/records.js";
import type { Reading, Site } from "../site.js";
import { intersectedTypesOf, typeAnnotationOf } from "../type-queries.js";
import {
  argumentsOf,
  bindingsOfSignature,
  type IndexTraces,
  indexOf,
  parameterOf,
  partsOf,
  propertyOf,
  resultOf,
} from "./contents.js";
import { isPlainSyntax } from "./plain-syntax.js";
import { type Alternative, plain, tagsWithin, type Trace } from "./trace.js";
import type { TracedTag } from "./traced-tags.js";
import type { Tracer } from "./tracer.js";

/** The site's type, without the tags on the type itself. Its own node has those. */
const ownerAt = ({ type, trace }: Site): Alternative => ({
  ...(trace?.alternatives[0] ?? plain(type)),
  type,
  tags: [],
});

/** Undefined if nothing lies inside it that its declarations do not show. */
export function contentsOnly(trace: Trace | undefined, { table }: Tracer): Trace | undefined {
  if (!trace?.alternatives.some(({ contents }) => contents)) return undefined;
  return table.intern(
    trace.type,
    trace.alternatives.map((each) => ({ ...each, tags: [] })),
  );
}

export const argumentTraces = (site: Site, { tracer }: Reading): readonly (Trace | undefined)[] =>
  tracer.isNeeded ? argumentsOf(ownerAt(site), tracer) : [];

export const partTrace = (site: Site, part: ts.Type, { tracer }: Reading): Trace | undefined =>
  tracer.isNeeded ? partsOf(ownerAt(site), tracer).find(({ type }) => type === part) : undefined;

export const indexTraces = (site: Site, info: ts.IndexInfo, { tracer }: Reading): IndexTraces | undefined =>
  tracer.isNeeded ? indexOf(ownerAt(site), info, tracer) : undefined;

export function signatureTraces(
  site: Site,
  signature: ts.Signature,
  { tracer }: Reading,
): { parameters: Trace[]; result?: Trace } {
  if (!tracer.isNeeded) return { parameters: [] };
  const bindings = bindingsOfSignature(ownerAt(site), signature, tracer);
  return {
    parameters: signature.parameters.map((each) => parameterOf(each, bindings, tracer)),
    // No check reads a result, so it is not worth a look at the function's body.
    result: signature.declaration?.type && resultOf(signature, bindings, tracer),
  };
}

const tagsShownBy = (writtenType: WrittenType | undefined, tracer: Tracer): TracedTag[] =>
  writtenType
    ? tagsWithin(tracer.ofWritten(writtenType).alternatives).filter(
        ({ loss, suggestions }) => !loss && !suggestions,
      )
    : [];

/** Most fields have no tag, and a type that is written without any. Tracing those would find nothing. */
function isPlainField({ type, trace }: Site, { declarations = [] }: ts.Symbol, tracer: Tracer): boolean {
  const [declaration, other] = declarations;
  if (other || !declaration || (trace && !trace.isBare) || type.aliasTypeArguments) return false;
  const written = typeAnnotationOf(declaration);
  return (
    written !== undefined &&
    type.getSymbol()?.declarations?.includes(declaration.parent as ts.Declaration) === true &&
    (!type.aliasSymbol || type.aliasSymbol.declarations?.[0] === declaration.parent.parent) &&
    tracer.tags.on(declaration).length === 0 &&
    isPlainSyntax(written, tracer)
  );
}

/**
 * A mapped field has the declarations of the field that it is named after, but `{ [K in keyof User]: string }` holds
 * other strings than `User` does. The original's syntax and tags stay only if the trace leads to them.
 */
export function tracedField(owner: Site, property: ts.Symbol, site: Site, { tracer }: Reading): Site {
  if (!tracer.isNeeded || isPlainField(owner, property, tracer)) return site;
  const trace = propertyOf(ownerAt(owner), property, tracer);
  const isMapped = intersectedTypesOf(owner.type).some((part) =>
    isMappedProperty(part.getProperty(property.name)),
  );
  if (!isMapped) return { ...site, trace };
  const flat = tracer.flat(trace);
  const ownersIn = (tags: readonly TracedTag[]) => new Set(tags.map((tag) => tag.owner));
  const direct = ownersIn(flat.flatMap(({ tags }) => tags));
  const anywhere = ownersIn(tagsWithin([...trace.alternatives, ...flat]));
  return {
    ...site,
    trace,
    tagged: site.tagged?.filter((declaration) => direct.has(declaration)),
    writtenType: tagsShownBy(site.writtenType, tracer).every((tag) => anywhere.has(tag.owner))
      ? site.writtenType
      : undefined,
  };
}

/** `whole` is the trace of the union. */
export function tracedMembers(
  members: readonly Site[],
  whole: Trace | undefined,
  { tracer }: Reading,
): readonly Site[] {
  if (!whole || whole.isBare) return members;
  return members.map((member) => {
    if (member.type.isLiteral()) return member;
    const trace = tracer.as(member.type, whole);
    // The written type of `Email[] | Url[]` is that of its first member, whose tags would refuse the second's values.
    const merged = trace.alternatives
      .flatMap(({ tags }) => tags)
      .filter(({ loss }) => loss === "merged" || loss === "redundant");
    const misleads =
      merged.length > 0 &&
      tagsShownBy(member.writtenType, tracer).some((tag) =>
        merged.some(({ written }) => written === tag.written),
      );
    return {
      ...member,
      trace: contentsOnly(trace, tracer),
      writtenType: misleads ? undefined : member.writtenType,
    };
  });
}

/** Of the type that a mapped type maps. */
export function boundTrace(site: Site, source: ts.Type, { tracer }: Reading): Trace | undefined {
  if (!tracer.isNeeded) return undefined;
  return tracer.open(ownerAt(site))[0].contents?.traces.find(({ type }) => type === source);
}

/** Of the body of a named type, with the tags on its declaration. */
export function declaredTrace(site: Site, symbol: ts.Symbol, { tracer }: Reading): Trace | undefined {
  if (!tracer.isNeeded) return undefined;
  if (symbol === site.type.aliasSymbol) return tracer.table.intern(site.type, tracer.open(ownerAt(site)));
  // The site may go by an alias, as in `type Users = Page<User>`, whose tags are not the interface's.
  return tracer.tagged(site.trace ?? tracer.table.bare(site.type), symbol.declarations);
}

export interface NamedTraces {
  readonly typeArguments: readonly (Trace | undefined)[];
  /** The type as its name and its arguments give it. */
  readonly body: Trace | undefined;
  /** Tags inside the type that its arguments do not show. Equal names must mean equal types, so these are lost. */
  readonly lost: readonly TracedTag[];
}

/** `writtenTypes` are those of its type arguments. */
export function namedTraces(
  site: Site,
  { symbol, typeArguments: types }: Naming,
  writtenTypes: readonly (WrittenType | undefined)[],
  { tracer }: Reading,
): NamedTraces {
  if (!tracer.isNeeded) return { typeArguments: [], body: undefined, lost: [] };
  const { table } = tracer;
  const { type, trace } = site;
  const kind = symbol === type.aliasSymbol ? "alias" : "arguments";
  const [first] = trace?.alternatives ?? [];
  const isOpened = kind === "alias" && first !== undefined && first.contents?.kind !== "alias";
  const ofWritten = (each: ts.Type, i: number): Trace => {
    const writtenType = isOpened ? writtenTypes[i] : undefined;
    return writtenType ? tracer.as(each, tracer.ofWritten(writtenType)) : table.bare(each);
  };
  const traces =
    kind === "arguments"
      ? argumentsOf(ownerAt(site), tracer)
      : isOpened || !first
        ? types.map(ofWritten)
        : (first.contents?.traces ?? []);
  const whole = table.holding(type, { kind, traces });
  const body = whole.contents && table.intern(type, [whole]);
  if (!isOpened || !trace) return { typeArguments: traces, body, lost: [] };
  const shown = new Set(
    tagsWithin(tracer.flat({ alternatives: tracer.open(whole) }).flatMap((each) => tracer.open(each))),
  );
  return {
    typeArguments: traces,
    body,
    lost: tagsWithin(trace.alternatives).filter((tag) => !shown.has(tag)),
  };
}
