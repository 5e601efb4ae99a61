// Finds equally specific conformances across a build. It works on plain data, so it does not load the compiler.

import type { DeclaredRecord } from "../../runtime/conformance/declaring/declarations.js";
import { isVariable, isWildcard, type Term, termOf } from "../../runtime/format/conformance-patterns.js";
import { remotenessOf } from "../../runtime/format/conformances.js";
import { printType, simpleName } from "../../runtime/format/print.js";
import type { Declaration } from "../../runtime/format/records.js";
import { duplicateConformance } from "../diagnostics/catalogue/protocols.js";
import type { Diagnostic, Location } from "../diagnostics/diagnostic.js";

export interface Claim {
  /** Equal for records that apply in exactly the same cases. */
  readonly cases: string;
  readonly remoteness: number;
  readonly isClass: boolean;
  readonly type: string;
  readonly protocol: string;
  readonly location: Location;
}

export function claimOf(record: DeclaredRecord, location: Location): Claim {
  // Type parameters are numbered as they appear, so that their names make no difference.
  const variables: string[] = [];
  const spell = (term: Term): string => {
    if (!term.open) return term.key;
    if (!isVariable(term) && !isWildcard(term)) return `${term.head}(${term.children.map(spell)})`;
    if (isWildcard(term) || !variables.includes(term.key)) variables.push(term.key);
    return `#${variables.lastIndexOf(term.key)}`;
  };
  const type = spell(termOf(record.type));
  const conditions = (record.conditions ?? []).map(
    (each) => termOf(each.protocol).head + spell(termOf(each.type)),
  );
  return {
    cases: JSON.stringify([
      termOf(record.protocol).head,
      type,
      [...new Set(conditions)].sort(),
      record.availability,
    ]),
    remoteness: remotenessOf(record),
    isClass: record.form === "class",
    type: printType(record.type),
    protocol: simpleName(record.protocol.record.declaration as Declaration),
    location,
  };
}

export function findDuplicates(claims: readonly Claim[]): Diagnostic[] {
  const winners = new Map<string, Claim>();
  const diagnostics = new Map<string, Diagnostic>();
  for (const claim of claims.toSorted((a, b) => a.remoteness - b.remoteness)) {
    const winner = winners.get(claim.cases);
    if (!winner) winners.set(claim.cases, claim);
    else if (winner.remoteness === claim.remoteness && !(winner.isClass && claim.isClass)) {
      // Two declarations that clash also clash for each parent protocol, which is not worth saying again.
      const pair = JSON.stringify([winner.location, claim.location]);
      const problem = duplicateConformance(claim, [
        { message: "the other is here", location: winner.location },
      ]);
      if (!diagnostics.has(pair)) diagnostics.set(pair, { ...problem, location: claim.location });
    }
  }
  return [...diagnostics.values()];
}
