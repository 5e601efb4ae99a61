// The traces of what a type holds: its arguments, fields, index signatures, parameters and results.

import { ts } from "../../typescript.js";
import { mappedDeclarationOf } from "../syntax/field-order.js";
import { instantiateLike, mappedKeyOf } from "../../internals.js";
import { interfaceOf, typeArgumentsOf, writtenBasesOf, typeAnnotationOf } from "../type-queries.js";
import { align } from "./align.js";
import { intersect } from "./intersection-types.js";
import { mappedIndex, mappedValue } from "./mapped-types.js";
import { type Alternative, type Bindings, membersOf, plain, type Trace, withTags } from "./trace.js";
import type { Tracer } from "./tracer.js";
import { inferredFrom, returnedBy } from "./values.js";

export interface IndexTraces {
  readonly key: Trace;
  readonly value: Trace;
}

/** An object or function type whose declaration mentions these type parameters. */
export function declaredUnder(type: ts.Type, bindings: Bindings, { table }: Tracer): Alternative {
  return table.holding(type, {
    kind: "bindings",
    names: [...bindings.keys()],
    traces: [...bindings.values()],
  });
}

/** A tag that was lost on the way to a type may have been meant for anything inside it. */
function inside(owner: Alternative, trace: Trace, tracer: Tracer): Trace {
  const lost = owner.tags.filter(
    ({ loss }) => loss === "computed" || loss === "inferred" || loss === "merged",
  );
  if (lost.length === 0) return trace;
  return tracer.table.intern(
    trace.type,
    trace.alternatives.map((each) => withTags(each, lost)),
  );
}

/** Of an interface, a class, an array or a tuple. */
export function argumentsOf(owner: Alternative, tracer: Tracer): readonly Trace[] {
  const [opened] = tracer.open(owner);
  const traces =
    opened.contents?.kind === "arguments"
      ? opened.contents.traces
      : typeArgumentsOf(opened.type, tracer.checker).map((each) => tracer.table.bare(each));
  return traces.map((each) => inside(opened, each, tracer));
}

export function partsOf(owner: Alternative, tracer: Tracer): readonly Trace[] {
  if (!owner.type.isIntersection()) return [tracer.table.intern(owner.type, [owner])];
  const [{ contents }] = tracer.open(owner);
  return contents?.kind === "parts"
    ? contents.traces
    : owner.type.types.map((each) => tracer.table.bare(each));
}

/** What the type parameters in the declaration of an opened type stand for. */
export function bindingsOf(owner: Alternative, tracer: Tracer): Bindings {
  const { type, contents } = owner;
  const target = interfaceOf(type);
  if (target) {
    const traces = argumentsOf({ ...owner, tags: [] }, tracer);
    return new Map(target.typeParameters?.map(({ symbol }, i) => [symbol, traces[i]]));
  }
  const bindings = new Map<ts.Symbol, Trace>();
  for (const declaration of type.getSymbol()?.declarations ?? []) {
    if (ts.isSourceFile(declaration) || ts.isModuleDeclaration(declaration)) continue;
    for (const name of tracer.parametersAround(declaration)) {
      const parameter = tracer.checker.getDeclaredTypeOfSymbol(name);
      const argument = instantiateLike(parameter, type, tracer.checker);
      if (argument !== parameter) bindings.set(name, tracer.table.bare(argument));
    }
  }
  if (contents?.kind === "bindings")
    contents.names.forEach((name, i) => bindings.set(name, contents.traces[i]));
  return bindings;
}

/** What an interface or a class extends. */
export function basesOfTrace(owner: Alternative, tracer: Tracer): Alternative[] {
  const written = writtenBasesOf(interfaceOf(owner.type)?.symbol);
  const bindings = written.length > 0 ? bindingsOf(owner, tracer) : undefined;
  return written.flatMap((base) => tracer.flat(tracer.of(base, bindings)));
}

const declares = (type: ts.Type, member: ts.Node | undefined): boolean => {
  const owner = member && ts.isParameter(member) ? member.parent.parent : member?.parent;
  return type.getSymbol()?.declarations?.includes(owner as ts.Declaration) === true;
};

function ownProperty(owner: Alternative, property: ts.Symbol, type: ts.Type, tracer: Tracer): Trace {
  const { checker } = tracer;
  const declarations = property.declarations ?? [];
  const declaration = declarations.find(ts.isGetAccessor) ?? declarations[0];
  const find = (each: Alternative) => propertyNamed(each, property.escapedName, tracer) ?? [];
  if (owner.type.isIntersection()) {
    const found = partsOf(owner, tracer).flatMap(({ alternatives }) => find(alternatives[0]));
    return align(type, found.length === 1 ? found[0].alternatives : intersect(type, found, tracer), tracer);
  }
  const mapped = mappedDeclarationOf(owner.type);
  const key = mapped && mappedKeyOf(property);
  if (mapped && key)
    return mappedValue(mapped, bindingsOf(owner, tracer), tracer.table.bare(key), type, tracer);
  if (interfaceOf(owner.type) && !declares(owner.type, declaration)) {
    const [inherited] = basesOfTrace(owner, tracer).flatMap(find);
    if (inherited) return tracer.as(type, inherited);
  }
  if (!declaration) return tracer.table.bare(type);
  if (property.flags & ts.SymbolFlags.Method) {
    const bindings = tracer.mentionedIn(declaration.parent, bindingsOf(owner, tracer));
    return align(type, [declaredUnder(checker.getNonNullableType(type), bindings, tracer)], tracer);
  }
  const written = typeAnnotationOf(declaration);
  const isGeneric = written && tracer.writtenTypes.parametersIn(written).length > 0;
  const trace = written
    ? tracer.as(type, tracer.of(written, isGeneric ? bindingsOf(owner, tracer) : undefined))
    : inferredFrom(declaration, type, tracer);
  return tracer.tagged(trace, declarations);
}

export function propertyOf(owner: Alternative, property: ts.Symbol, tracer: Tracer): Trace {
  const [opened] = tracer.open(owner);
  return inside(
    opened,
    ownProperty(opened, property, tracer.checker.getTypeOfSymbol(property), tracer),
    tracer,
  );
}

export function propertyNamed(owner: Alternative, name: ts.__String, tracer: Tracer): Trace | undefined {
  const text = ts.unescapeLeadingUnderscores(name);
  const property =
    owner.type.getProperty(text) ??
    (text.startsWith("__@")
      ? owner.type.getProperties().find((each) => each.escapedName === name)
      : undefined);
  return property && propertyOf(owner, property, tracer);
}

export function indexOf(owner: Alternative, info: ts.IndexInfo, tracer: Tracer): IndexTraces {
  const { checker, table } = tracer;
  const [opened] = tracer.open(owner);
  const { keyType, type, declaration } = info;
  const find = (each: Alternative): IndexTraces[] =>
    checker
      .getIndexInfosOfType(each.type)
      .filter((other) => other.keyType === keyType)
      .map((other) => indexOf(each, other, tracer));
  const both = (key: Trace, value: Trace): IndexTraces => ({
    key: tracer.as(keyType, key),
    value: inside(opened, tracer.as(type, value), tracer),
  });
  if (opened.type.isIntersection()) {
    const found = partsOf(opened, tracer).flatMap(({ alternatives }) => find(alternatives[0]));
    const all = (whole: ts.Type, parts: Trace[]) => align(whole, intersect(whole, parts, tracer), tracer);
    return both(
      all(
        keyType,
        found.map(({ key }) => key),
      ),
      all(
        type,
        found.map(({ value }) => value),
      ),
    );
  }
  const mapped = mappedDeclarationOf(opened.type);
  const isInherited = !mapped && !declares(opened.type, declaration);
  const [other] = mapped
    ? [mappedIndex(mapped, bindingsOf(opened, tracer), info, tracer)]
    : isInherited
      ? basesOfTrace(opened, tracer).flatMap(find)
      : [];
  if (other) return both(other.key, other.value);
  const writtenKey = declaration?.parameters[0]?.type;
  if (!declaration || !writtenKey) return both(table.bare(keyType), table.bare(type));
  const bindings = bindingsOf(opened, tracer);
  return both(
    tracer.of(writtenKey, bindings),
    tracer.tagged(tracer.of(declaration.type, bindings), [declaration]),
  );
}

export const isList = (type: ts.Type, checker: ts.TypeChecker): boolean =>
  checker.isArrayType(type) || checker.isTupleType(type);

function valuesAt(owner: Alternative, key: ts.Type, tracer: Tracer): readonly Trace[] {
  const { checker } = tracer;
  const name = key.isStringLiteral() || key.isNumberLiteral() ? String(key.value) : undefined;
  const isNumeric = Boolean(key.flags & ts.TypeFlags.NumberLike) || /^\d+$/.test(name ?? "");
  if (isNumeric && isList(owner.type, checker)) {
    const items = argumentsOf(owner, tracer);
    const { fixedLength = 0 } = (owner.type as ts.TupleTypeReference).target;
    if (name === undefined) return items;
    return Number(name) < fixedLength ? [items[Number(name)]] : items.slice(fixedLength);
  }
  const escaped =
    name === undefined
      ? (key as Partial<ts.UniqueESSymbolType>).escapedName
      : ts.escapeLeadingUnderscores(name);
  const property = escaped && propertyNamed(owner, escaped, tracer);
  if (property) return [property];
  const infos = checker.getIndexInfosOfType(owner.type);
  const exact = infos.filter(
    ({ keyType }) => !(keyType.flags & ts.TypeFlags.String) && checker.isTypeAssignableTo(key, keyType),
  );
  const applicable =
    exact.length > 0 ? exact : infos.filter(({ keyType }) => keyType.flags & ts.TypeFlags.String);
  return applicable.map((info) => indexOf(owner, info, tracer).value);
}

/** `Owner[Keys]` */
export const indexedBy = (owner: Pick<Trace, "alternatives">, keys: ts.Type, tracer: Tracer): Alternative[] =>
  tracer
    .flat(owner)
    .flatMap((each) => membersOf(keys).flatMap((key) => valuesAt(each, key, tracer)))
    .flatMap(({ alternatives }) => alternatives);

/** `keyof Owner`, which is `type`. Only the keys of index signatures have tags. */
export function keysOf(owner: Trace, type: ts.Type, tracer: Tracer): Alternative[] {
  const members = new Set(membersOf(type));
  const keys = tracer.flat(owner).flatMap((each) =>
    tracer.checker
      .getIndexInfosOfType(each.type)
      .filter(({ keyType }) => members.has(keyType))
      .flatMap((info) => indexOf(each, info, tracer).key.alternatives),
  );
  // Named fields are keys too, though the checker folds their names into `string`.
  const hasTags = keys.some(({ tags }) => tags.length > 0);
  const names = hasTags
    ? owner.type.getProperties().map(({ name }) => tracer.checker.getStringLiteralType(name))
    : [];
  return [...keys, ...names.map(plain)];
}

/** What the type parameters in one of a type's signatures stand for. */
export function bindingsOfSignature(owner: Alternative, signature: ts.Signature, tracer: Tracer): Bindings {
  const [opened] = tracer.open(owner);
  const { declaration } = signature;
  const has = ({ type }: Alternative): boolean =>
    [...type.getCallSignatures(), ...type.getConstructSignatures()].some(
      (each) => each.declaration === declaration,
    );
  const holders = opened.type.isIntersection()
    ? partsOf(opened, tracer).map(({ alternatives }) => alternatives[0])
    : basesOfTrace(opened, tracer);
  const holder = holders.find(has);
  const bindings = holder ? bindingsOfSignature(holder, signature, tracer) : bindingsOf(opened, tracer);
  return new Map([...bindings].map(([name, trace]) => [name, inside(opened, trace, tracer)]));
}

export function parameterOf(parameter: ts.Symbol, bindings: Bindings, tracer: Tracer): Trace {
  const type = tracer.checker.getTypeOfSymbol(parameter);
  const { valueDeclaration: declaration } = parameter;
  const written = declaration && ts.isParameter(declaration) ? declaration.type : undefined;
  return written ? tracer.as(type, tracer.of(written, bindings)) : tracer.table.bare(type);
}

export function resultOf(signature: ts.Signature, bindings: Bindings, tracer: Tracer): Trace {
  const type = signature.getReturnType();
  const { declaration } = signature;
  if (!declaration || ts.isJSDocSignature(declaration)) return tracer.table.bare(type);
  if (declaration.type) return tracer.as(type, tracer.of(declaration.type, bindings));
  return returnedBy(declaration, type, tracer);
}
