import { checkOfArgument, explainByClosures } from "../casting/casts.js";
import { CastError, type Issue, type Validation } from "../casting/issue.js";
import { shortName } from "../casting/type-words.js";
import { issueFrom } from "../casting/wording.js";
import type { TypeNode } from "../format/records.js";
import { filledNode } from "../json/defaults.js";
import type { WrittenAsText } from "../model/builtins/list.js";
import type { Test } from "../model/kind-test.js";
import { beginPass, endPass } from "../model/one-pass.js";
import { nodeOfArgument, specialisedOf } from "../reflection/type-argument.js";
import type { Type, TypeArgument } from "../reflection/type.js";
import { schemaWith } from "../schema/schema-with.js";
import type { Schema } from "../schema/schema.js";
import { Conversion, merged } from "./conversion.js";
import { Abandoned, converterOf, tooDeep } from "./converters.js";
import { DEEPEST_KEY, entriesOf, isNamed, isTooDeep, keysOf } from "./sources.js";

/** A choice is sent as its text, or blank. Any other string may be any text. */
type TextFor<T extends string> = {} extends Record<T, unknown> ? string : T | `${T}` | "";

/** `Whole` is added to the outermost object only. */
type Sent<T, Whole = unknown> = unknown extends T
  ? unknown
  : T extends string
    ? TextFor<T>
    : T extends number | bigint | boolean | WrittenAsText
      ? T | string
      : T extends null | undefined | Function | { readonly [Symbol.toStringTag]: string }
        ? T
        : T extends readonly (infer Item)[]
          ? Sent<Item>[] | string
          : T extends { toJSON(): unknown } | { arrayBuffer: unknown }
            ? T | string
            : {
                [Key in keyof T as Exclude<Key, "~exact" | "~defaulted" | "~resilient">]?: Sent<T[Key]>;
              } & Whole;

/**
 * Lets a `FormData` or a `URLSearchParams` stand for the object. A union with them would not do: form libraries would
 * offer their methods as the names of fields.
 */
interface MayBeEntries {
  readonly [Symbol.iterator]?: () => Iterator<[string, unknown]>;
}

/** What a form library or a client may hand over for a T: any field may be text, or be left out. */
export type Coercible<T> = Sent<T, MayBeEntries>;

/** The input may be an environment, so what was found is left out. */
const withoutFound = (issue: Issue): Issue => ({
  ...issue,
  message: issue.message.replace(/, but found [^]*$/, ""),
});

function convertSource(source: unknown, node: TypeNode, conversion: Conversion): unknown {
  const raw = entriesOf(source) ?? source;
  for (const key of isNamed(raw) ? keysOf(raw) : []) {
    if (isTooDeep(key))
      throw new Abandoned(
        issueFrom(shortName(node), [key.split(/[.[]/, 1)[0].slice(0, 100)], tooDeep(DEEPEST_KEY)),
      );
  }
  return converterOf(node)(raw, conversion);
}

function coerceWith<T>(source: unknown, node: TypeNode, check: Test): Validation<T> {
  const conversion = new Conversion(0);
  const outerPass = beginPass();
  try {
    const value = convertSource(source, node, conversion);
    const fits = check(value);
    if (fits && conversion.issues.length === 0) return { value: value as T };
    return {
      issues: merged(conversion.issues, fits ? [] : explainByClosures(node, value)).map(withoutFound),
    };
  } catch (thrown) {
    if (thrown instanceof Abandoned) return { issues: [thrown.issue] };
    throw thrown;
  } finally {
    endPass(outerPass);
  }
}

/**
 * Makes a T of text: a query, a form, headers, the environment, or any object. Defaults apply and undeclared keys are
 * dropped. Throws a `CastError` whose messages quote none of the input.
 */
export function coerce<T>(source: unknown, type?: TypeArgument<T>): T {
  const node = nodeOfArgument(type, "coerce");
  const { value, issues } = coerceWith<T>(source, node, checkOfArgument(type, "coerce"));
  if (issues) throw new CastError(issues, shortName(node));
  return value;
}

/** `coerce<T>` as a Standard Schema. */
export function coercerOf<T>(type?: TypeArgument<T>): Schema<T, Coercible<T>> {
  const node = nodeOfArgument(type, "coercerOf");
  const validate = (source: unknown) => coerceWith(source, node, checkOfArgument(type, "coercerOf"));
  return (specialisedOf(type as Type).coercer ??= schemaWith(filledNode(node), validate)) as Schema<
    T,
    Coercible<T>
  >;
}
