// Each record becomes a converter, once.

import { shortName } from "../../casting/explaining/type-words.js";
import type { TypeNode } from "../../format/records.js";
import { listFormOf } from "../../json/forms/list-forms.js";
import { textFormOf } from "../../json/forms/text-forms.js";
import { cached } from "../../model/cached.js";
import { revive } from "../../model/classes.js";
import { formTypeOf } from "../../model/coding.js";
import type { Test } from "../../model/kind-test.js";
import { isContainer, type KindIn, type LeafKind } from "../../model/kinds.js";
import { leadingPart, storedRecordOf } from "../../model/stored-as.js";
import { fitsInPass } from "../../model/unions/ranking.js";
import type { Converter } from "../conversion.js";
import { listConverter } from "../converters/lists.js";
import { normalizingConverter } from "../converters/normalizing.js";
import { objectConverter } from "../converters/objects.js";
import {
  bigintConverter,
  booleanConverter,
  dateConverter,
  numberConverter,
  readingConverter,
  textConverter,
  valueConverter,
} from "../converters/scalars.js";
import { choiceConverter, nullableConverter, unionConverter } from "../converters/unions.js";
import {
  listOptions,
  type Maker,
  normalizingOptions,
  objectOptions,
  type OptionsByMaker,
  type Parts,
  planOf,
} from "../plans.js";
import { isBlank, plainValue } from "../sources.js";
import { collectionConverter, mapConverter, tupleConverter } from "./collections.js";
import { codedConverter, instanceConverter } from "./instances.js";
import { otherKeysConverter } from "./other-keys.js";

export type RecordParts = Parts<Converter, Test>;

const MAKERS: { [Name in Maker]: (options: OptionsByMaker<Converter, Test>[Name]) => Converter } = {
  textConverter,
  numberConverter,
  bigintConverter,
  booleanConverter,
  dateConverter,
  valueConverter,
  listConverter,
  objectConverter,
  nullableConverter,
  choiceConverter,
  unionConverter,
};

const PARTS: RecordParts = {
  converterOf: (node) => recordConverter(node),
  checkOf: (node) => (value) => fitsInPass(node, value),
};

const untypedConverter: Converter = (raw, conversion) => {
  if (!isBlank(raw)) conversion.taken++;
  return plainValue(raw);
};

function unplannedConverter(node: TypeNode): Converter {
  const form = formTypeOf(node.record);
  if (form) return codedConverter(node, form, recordConverter(form));
  const record = storedRecordOf(node.record);
  switch (record.kind) {
    case "intersection":
      return recordConverter(leadingPart(record.members));
    case "array": {
      const convert = listConverter(listOptions(node, record.element, PARTS));
      return (raw, conversion) => revive(convert(raw, conversion) as unknown[], record.binding as string);
    }
    case "tuple":
      return tupleConverter(node, record, PARTS);
    case "map":
      return mapConverter(record, PARTS);
    case "object":
    case "class": {
      const addOthers =
        record.indexSignatures || record.exactOf ? otherKeysConverter(node, record, PARTS) : undefined;
      const convert = objectConverter(objectOptions(record, PARTS), addOthers);
      return record.kind === "class" ? instanceConverter(node, record, convert) : convert;
    }
    default: {
      record.kind satisfies LeafKind | KindIn<"union"> | "set";
      const [list, text] = [listFormOf(record), textFormOf(record)];
      if (list) return collectionConverter(node, list, PARTS);
      return text
        ? readingConverter({ expected: shortName(node) }, text.wanted, text.read)
        : untypedConverter;
    }
  }
}

function makeConverter(node: TypeNode): Converter {
  const plan = planOf(node, PARTS);
  const convert = plan ? MAKERS[plan[0]](plan[1] as never) : unplannedConverter(node);
  const normalizing = normalizingOptions(node, convert, PARTS);
  return normalizing ? normalizingConverter(normalizing) : convert;
}

export const recordConverter: (node: TypeNode) => Converter = /* @__PURE__ */ cached((node): Converter => {
  if (!node.record.coding && !isContainer(node.record) && node.record.kind !== "intersection")
    return makeConverter(node);
  // Made on first use, because a recursive type needs this very function.
  let convert: Converter | undefined;
  return (raw, conversion) => (convert ??= makeConverter(node))(raw, conversion);
});
