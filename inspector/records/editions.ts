import { versionHashOf, keyOf } from "../../runtime/format/identity.js";
import type { TypeNode } from "../../runtime/format/records.js";

const editions = new WeakMap<TypeNode, string | undefined>();

/** Equal for copies of one type. Unlike `keyOf`, it tells two edits of one declaration apart. */
export const editionKeyOf = (node: TypeNode): string =>
  `${keyOf(node)} ${versionHashOf(node, editions, ({ record }) => record.shape)}`;
