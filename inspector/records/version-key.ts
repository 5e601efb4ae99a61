import { versionHashOf, keyOf } from "../../runtime/format/identity.js";
import type { TypeNode } from "../../runtime/format/records.js";

const versionHashes = new WeakMap<TypeNode, string | undefined>();

/** Equal for copies of one type. Unlike `keyOf`, it tells two edits of one declaration apart. */
export const versionKeyOf = (node: TypeNode): string =>
  `${keyOf(node)} ${versionHashOf(node, versionHashes, ({ record }) => record.shape)}`;
