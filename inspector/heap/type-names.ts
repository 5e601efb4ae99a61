// What a matched object is counted as. A case of a named union counts as the union, unless it has a name of its own.

import { mangle } from "../../runtime/format/names/mangle.js";
import { containedTypes } from "../../runtime/format/members.js";
import type { TypeNode } from "../../runtime/format/records.js";
import { discriminantOf } from "../../runtime/model/unions/discriminants.js";
import { versionKeyOf } from "../records/version-key.js";
import { isNamed, nameOf, placeOf } from "../records/names.js";
import type { Program } from "../records/program.js";
import { defined } from "../reports/defined.js";
import { shortened } from "../wording.js";
import type { TypeName } from "./heap-report.js";
import type { Candidate, DeclaredTypes } from "./matching/declared-types.js";

const LONGEST_NAME = 200;

export class TypeNames {
  /** Null for a case that several unions share. */
  readonly #unions = new Map<Candidate, TypeNode | null>();
  readonly #caseNames = new Map<Candidate, string>();
  readonly #uses = new Map<TypeNode, string>();
  readonly #images = new Map<string, string>();

  constructor(program: Program, declared: DeclaredTypes) {
    const named = declared.nodes.filter((node) => isNamed(node) && !node.record.exactOf);
    for (const node of named)
      if (node.record.kind === "union") this.#addCases(node, node.record.members, declared);
    const uses = new Map(named.map((node) => [node, shortened(nameOf(node), LONGEST_NAME)]));
    for (const [node, use] of uses) {
      const { record } = node;
      for (const { name, type } of "fields" in record ? record.fields : [])
        if (!uses.has(type)) uses.set(type, shortened(`${use}.${name}`, LONGEST_NAME));
      for (const part of containedTypes(record)) if (!uses.has(part)) uses.set(part, use);
      const own = declared.candidateFor(node)?.node;
      if (own && !isNamed(own) && !this.#uses.has(own)) this.#uses.set(own, use);
    }
    for (const image of program.images.toReversed())
      for (const node of program.recordsIn(image, "types")) this.#images.set(versionKeyOf(node), image.file);
  }

  countedTypeOf(candidate: Candidate): TypeNode {
    return this.#unions.get(candidate) ?? candidate.node;
  }

  caseNameOf(candidate: Candidate): string | undefined {
    return this.#unions.get(candidate) ? this.#caseNames.get(candidate) : undefined;
  }

  describe(node: TypeNode): TypeName {
    return defined({
      name: shortened(nameOf(node), LONGEST_NAME),
      mangledName: mangle(node),
      declaredIn: placeOf(node) || undefined,
      usedIn: this.#uses.get(node),
    });
  }

  /** Empty for a type whose record is in a chunk that was not named. */
  imageOf(node: TypeNode): string {
    return this.#images.get(versionKeyOf(node)) ?? "";
  }

  #addCases(union: TypeNode, members: readonly TypeNode[], declared: DeclaredTypes): void {
    const objects = members.filter((member) => declared.candidateFor(member));
    const discriminant = objects.length > 1 ? discriminantOf(objects) : undefined;
    objects.forEach((member, i) => {
      if (isNamed(member)) return;
      const candidate = declared.candidateFor(member) as Candidate;
      const other = this.#unions.get(candidate);
      this.#unions.set(
        candidate,
        other === undefined || (other && versionKeyOf(other) === versionKeyOf(union)) ? union : null,
      );
      const tag = discriminant && candidate.fields.get(discriminant.name)?.type;
      const isString = tag?.record.kind === "literal" && !isNamed(tag);
      this.#caseNames.set(
        candidate,
        shortened(isString ? discriminant!.values[i].join() : nameOf(tag ?? member), LONGEST_NAME),
      );
    });
  }
}
