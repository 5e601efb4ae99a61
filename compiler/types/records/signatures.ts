import type { ParameterRecord, SignatureRecord } from "../../../runtime/format/records.js";
import { ts } from "../../typescript.js";
import { builtinName } from "./builtin-records.js";
import type { Scope } from "../syntax/written-types.js";
import { isInstantiatedSignature } from "../../internals.js";
import { type Reading, type Site, within } from "../site.js";
import { signatureTraces } from "../tracing/site-traces.js";
import type { Trace } from "../tracing/trace.js";
import { parameterNotesOf } from "../tags/parameter-notes.js";
import { thrownTypes } from "./thrown-types.js";
import { asInInstance, interfaceOf, typeArgumentsOf, visibilityOf } from "../type-queries.js";

/** The checker calls a destructured parameter `__0`. */
function bindingText(name: ts.BindingName): string {
  if (ts.isIdentifier(name)) return name.text;
  const parts = name.elements.map((each) =>
    ts.isOmittedExpression(each)
      ? ""
      : (each.dotDotDotToken ? "..." : "") + (each.propertyName?.getText() ?? bindingText(each.name)),
  );
  return ts.isArrayBindingPattern(name) ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}

const constructorModifiersOf = ({ declaration }: ts.Signature): ts.ModifierFlags =>
  declaration && ts.isConstructorDeclaration(declaration)
    ? ts.getCombinedModifierFlags(declaration)
    : ts.ModifierFlags.None;

function signatureRecord(
  owner: Site,
  signature: ts.Signature,
  scope: Scope,
  reading: Reading,
  instance?: ts.Type,
): SignatureRecord {
  const { checker, writtenTypes } = reading;
  const own = (instance ? undefined : signature.typeParameters) ?? [];
  const context = {
    locals: [...(owner.signature?.locals ?? []), ...own],
    isGeneric:
      Boolean(owner.signature?.isGeneric) ||
      signature.typeParameters !== undefined ||
      isInstantiatedSignature(signature),
  };
  const traces = instance ? undefined : signatureTraces(owner, signature, reading);
  const node = (type: ts.Type, written: ts.TypeNode | undefined, trace?: Trace, more?: Partial<Site>) =>
    reading.node(
      within(
        owner,
        instance ? asInInstance(type, instance, checker) : type,
        writtenTypes.of(written, scope),
        {
          signature: context,
          trace,
          ...more,
        },
      ),
    );

  const parameters = signature.parameters.map((symbol, i): ParameterRecord => {
    const declaration =
      symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration)
        ? symbol.valueDeclaration
        : undefined;
    const isOptional = declaration !== undefined && checker.isOptionalParameter(declaration);
    // The tags on a parameter property are those of its field.
    const tagged = declaration && !instance ? [declaration] : undefined;
    return {
      name: declaration ? bindingText(declaration.name) : symbol.name,
      type: node(checker.getTypeOfSymbol(symbol), declaration?.type, traces?.parameters[i], {
        isOptional,
        tagged,
      }),
      ...(isOptional && { optional: true }),
      ...(declaration?.dotDotDotToken && { rest: true }),
      ...(declaration &&
        ts.isParameterPropertyDeclaration(declaration, declaration.parent) && { property: true }),
      ...(declaration && parameterNotesOf(symbol, declaration, checker)),
    };
  });
  const returns = signature.getReturnType();
  const written = signature.declaration?.type as ts.TypeNode | undefined;
  const { bindings } = owner.signature ?? {};
  // Only for what it throws: how its parameters are read decides its name, which no comment may change.
  const thrownContext = { ...context, isGeneric: context.isGeneric || bindings !== undefined };
  const throws = thrownTypes(signature, bindings, reading, (type, tag) =>
    node(type, tag, undefined, { signature: thrownContext }),
  );
  return {
    parameters,
    returns: instance
      ? reading.node(within(owner, instance, owner.writtenType))
      : node(returns, written && ts.isTypePredicateNode(written) ? undefined : written, traces?.result),
    ...(throws.length > 0 && { throws }),
    ...(own.length > 0 && { typeParameters: own.map((parameter) => parameter.symbol.name) }),
    ...(builtinName(returns, checker) === "Promise" && { async: true }),
    ...(instance && visibilityOf(constructorModifiersOf(signature))),
    ...reading.annotationsOf(signature),
  };
}

/** For a class's constructors, `instance` is the type that they make, which settles the class's parameters. */
export function signatureRecords(
  owner: Site,
  scope: Scope,
  reading: Reading,
  instance?: ts.Type,
): SignatureRecord[] {
  const read = (signature: ts.Signature) => signatureRecord(owner, signature, scope, reading, instance);
  return [
    ...owner.type.getCallSignatures().map(read),
    ...owner.type
      .getConstructSignatures()
      .map((signature) => ({ ...read(signature), construct: true as const })),
  ];
}

/**
 * Whether a generic type that a signature mentions is to be read in full. `chunk(): List<T[]>` would go on for
 * ever, but there are only so many instantiations over plain names.
 */
export function expandsInSignature(
  { signature }: Site,
  typeArguments: readonly ts.Type[],
  checker: ts.TypeChecker,
): boolean {
  const isPlain = (type: ts.Type): boolean => {
    if (type.isUnion()) return type.types.every(isPlain);
    if (type.flags & ts.TypeFlags.TypeParameter) return !signature?.locals.includes(type);
    if (!(type.flags & ts.TypeFlags.StructuredOrInstantiable)) return true;
    if (type.aliasSymbol) return !type.aliasTypeArguments?.length;
    return interfaceOf(type) !== undefined && typeArgumentsOf(type, checker).length === 0;
  };
  return !signature?.isGeneric || typeArguments.every(isPlain);
}
