// The fields whose literal types tell the members of a union apart.

import { flatMembers, storedFields } from "../../format/members.js";
import type { FieldRecord, LiteralValue, TypeNode, TypeRecord } from "../../format/records.js";
import { cached } from "../cached.js";
import { kindTest } from "../kind-test.js";
import { isNil } from "../kinds.js";
import { acceptsUndefined, isInherited } from "../objects.js";
import type { Indexed } from "../value-tests.js";

const literals = /* @__PURE__ */ new WeakMap<TypeNode, LiteralValue[] | undefined>();

/** The values that a field may have, if it is required and they are all literals. */
export function literalsOf({ name, type, optional, key }: FieldRecord): LiteralValue[] | undefined {
  if (optional || key || name === "__proto__") return undefined;
  if (!literals.has(type)) {
    const records = flatMembers(type, true).map(({ record }) => record);
    const areLiterals = records.every((record) => record.kind === "literal");
    literals.set(type, areLiterals ? records.map(({ value }) => value) : undefined);
  }
  return literals.get(type);
}

/** The fields that any value of a member has. A class that is known by `instanceof` promises none. */
export const visibleFields = ({ record }: TypeNode): readonly FieldRecord[] =>
  "fields" in record && !("nominal" in record) ? record.fields : [];

/** The first field whose literal type rules this member out. */
export const contradicted = (member: TypeNode, value: unknown): FieldRecord | undefined =>
  visibleFields(member).find(
    (field) => literalsOf(field)?.includes((value as Indexed)?.[field.name] as string) === false,
  );

/** By the value's kind, its discriminants and which keys it has. False only where it cannot fit. */
export const mayFit = (member: TypeNode, value: unknown): boolean =>
  kindTest(member.record)(value) &&
  !contradicted(member, value) &&
  visibleFields(member).every(({ name, optional, key }) => optional || key || name in Object(value));

export interface Discriminant {
  readonly name: string;
  /** For each member. No value is in two of them. */
  readonly values: readonly (readonly LiteralValue[])[];
}

/** The first field that alone tells all these members apart. */
export function discriminantOf(members: readonly TypeNode[]): Discriminant | undefined {
  for (const { name } of visibleFields(members[0])) {
    const values = members.map((member) => {
      const field = visibleFields(member).find((each) => each.name === name);
      return (field && literalsOf(field)) ?? [];
    });
    const all = values.flat();
    if (values.every((each) => each.length > 0) && new Set(all).size === all.length) return { name, values };
  }
  return undefined;
}

export type Constant = LiteralValue | null | undefined;

/** The one value of a type, in a list. Empty for a type that has more. */
export const constantOf = (record: TypeRecord): Constant[] =>
  record.kind === "literal"
    ? [record.value]
    : isNil(record)
      ? [record.kind === "null" ? null : undefined]
      : [];

/** The values that reading a field can give, if they are all constants. */
export const constantsOfField = /* @__PURE__ */ cached(
  ({ type, optional }: FieldRecord): Constant[] | undefined => {
    const constants = flatMembers(type, true).flatMap(({ record }) =>
      record.kind === "never" ? [] : [constantOf(record)],
    );
    return constants.every((each) => each.length > 0)
      ? [...constants.flat(), ...(optional ? [undefined] : [])]
      : undefined;
  },
);

/** The fields by which a member can be ruled out, without a look at its methods or at what objects inherit. */
export const tellingFields = /* @__PURE__ */ cached(
  ({ record }: TypeNode): ReadonlyMap<string, FieldRecord> => {
    const fields = "fields" in record && !("nominal" in record) ? storedFields(record) : [];
    return new Map(
      fields.filter(({ name, key }) => !key && !isInherited(name)).map((field) => [field.name, field]),
    );
  },
);

export const mayBeUndefined = ({ optional, type }: FieldRecord): boolean =>
  optional === true || acceptsUndefined(type);
