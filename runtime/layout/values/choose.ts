// The cases of a union are its members, so the model's ranking chooses among them.

import type { TypeNode } from "../../format/records.js";
import { cached } from "../../model/cached.js";
import { type Chooser, chooserFor, ranker } from "../../model/unions/ranking.js";
import type { UnionShape } from "../shapes/shape.js";

export const caseNodesOf = ({ cases }: UnionShape): TypeNode[] => cases.map(({ node }) => node);

/** For emitted code. The records are not read until a value needs them. */
export function weigher(members: readonly TypeNode[], numbers: readonly number[]): Chooser {
  let choose: Chooser | undefined;
  return (value, choosing) => (choose ??= ranker(members, numbers))(value, choosing);
}

export const chooserOf = /* @__PURE__ */ cached((shape: UnionShape): Chooser =>
  chooserFor(caseNodesOf(shape)),
);
