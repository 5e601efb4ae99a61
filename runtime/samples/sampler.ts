// Makes a value from its records. Each kind proposes a value that is likely to fit, and wherever a tag could refuse it,
// the check behind `is` has the last word. So a sample is never wrong: at worst there is none.

import { checkOf } from "../casting/checks/closures.js";
import { shortName } from "../casting/explaining/type-words.js";
import type { Annotations, FieldRecord, FunctionRecord, TypeNode, TypeRecord } from "../format/records.js";
import { primitiveNode } from "../format/stored-records.js";
import { listFormOf } from "../json/forms/list-forms.js";
import { unsupportedJsonPart } from "../json/forms/unsupported-parts.js";
import { readJson } from "../json/by-records/read.js";
import { primitiveBoxedBy } from "../model/builtins/boxed.js";
import { revive } from "../model/classes.js";
import { coderOf, formTypeOf, messageOf } from "../model/coding.js";
import { symbolOf } from "../model/kind-test.js";
import { isContainer } from "../model/kinds.js";
import { leadingPart, storedRecordOf } from "../model/stored-as.js";
import { instanceOf, sampleFields, sampleList, sampleTuple } from "./containers.js";
import { sampleInstance } from "./instances.js";
import { leastSizeOf } from "./least-size.js";
import { sampleBigint, sampleNumber } from "./numbers.js";
import { Random } from "./random.js";
import { sampleString, word } from "./strings.js";
import { GIVE_EXAMPLE, Unmet, unmetSize, unmetTags } from "./unmet.js";

/** After this many lists and objects, a sample takes the smallest of every choice. */
const ROOM = 60;

/** Likewise below a type that lies inside itself this many times. */
const MOST_NESTINGS = 3;

const MOST_VALUES = 100_000;
const MOST_ATTEMPTS = 300;

/** Attempts at a part multiply those at the whole, so the values in all failed ones are counted together. */
const MOST_WASTED_VALUES = 30_000;

/** Trying the other members of nested unions multiplies too. */
const MOST_FAILED_MEMBERS = 2000;

/** What user code threw to refuse a value. */
class Refusal extends Unmet {}

const needsCheck = (record: TypeRecord): boolean =>
  record.constraints !== undefined ||
  record.kind === "template" ||
  record.kind === "intersection" ||
  ("fields" in record && record.indexSignatures !== undefined);

export class Sampler {
  readonly random: Random;
  readonly #enclosing = new Map<TypeNode, number>();
  /** Each is tried only once in a sample. */
  readonly #hopeless = new Map<TypeNode, string>();
  #nestings = 0;
  #room = ROOM;
  #made = 0;
  #wasted = 0;
  #failedMembers = 0;

  constructor(seed: number | string) {
    this.random = new Random(seed);
  }

  get #hasRoom(): boolean {
    return this.#room > 0 && this.#nestings < MOST_NESTINGS;
  }

  /** Whether there is room for a value that could be left out. */
  mayGrow(node: TypeNode): boolean {
    return this.#hasRoom && leastSizeOf(node) <= MOST_VALUES;
  }

  /** Whether an optional part is to be there. */
  wants(node: TypeNode): boolean {
    return this.mayGrow(node) && this.random.chance();
  }

  /** The value in a list, or an empty list if none can be made. */
  ifPossible(make: () => unknown): unknown[] {
    try {
      return [make()];
    } catch (thrown) {
      if (thrown instanceof Unmet) return [];
      throw thrown;
    }
  }

  /** `step` leads to the part from its holder. A later `attempt` gives a less ordinary value. Throws `Unmet`. */
  part(node: TypeNode, step: string, field?: FieldRecord, attempt = 0): unknown {
    const times = this.#enclosing.get(node) ?? 0;
    const outer = this.#nestings;
    this.#enclosing.set(node, times + 1);
    this.#nestings = Math.max(outer, times);
    try {
      if (leastSizeOf(node) > MOST_VALUES) throw unmetSize(node, MOST_VALUES);
      return this.#checked(node, attempt);
    } catch (thrown) {
      if (!(thrown instanceof Unmet)) throw thrown;
      const examples = this.#examplesOf(node, field);
      if (examples.length > 0) return this.random.pick(examples);
      thrown.path = step + thrown.path;
      throw thrown;
    } finally {
      this.#enclosing.set(node, times);
      this.#nestings = outer;
    }
  }

  #examplesOf(node: TypeNode, field: FieldRecord | undefined): unknown[] {
    const written = ({ notes }: Annotations = {}): readonly string[] => notes?.examples ?? [];
    const texts = [...written(field), ...written(node.record), ...(field?.default ? [field.default] : [])];
    if (texts.length === 0 || unsupportedJsonPart(node, "read")) return [];
    return texts
      .map((text) => readJson(JSON.parse(text), node))
      .flatMap(({ value, issues }) => (issues ? [] : [value]));
  }

  #checked(node: TypeNode, first: number): unknown {
    const { record } = node;
    const known = this.#hopeless.get(node);
    if (known) throw new Unmet(known);
    const room = this.#room;
    for (let attempt = first; ; attempt++) {
      const before = this.#made++;
      let refusal: Refusal | undefined;
      try {
        const value = this.#propose(node, attempt);
        if (!needsCheck(record) || checkOf(node)(value)) return value;
      } catch (thrown) {
        if (!(thrown instanceof Refusal)) throw thrown;
        refusal = thrown;
      }
      this.#wasted += this.#made - before;
      this.#room = room;
      // A few attempts are always allowed, so that the blame falls on the tag that is hard to meet.
      if (attempt - first < (this.#wasted > MOST_WASTED_VALUES ? this.#lastAttempts(record) : MOST_ATTEMPTS))
        continue;
      const { reason } = refusal ?? unmetTags(node);
      this.#hopeless.set(node, reason);
      throw new Unmet(reason);
    }
  }

  #lastAttempts(record: TypeRecord): number {
    return isContainer(record) || record.kind === "intersection" ? 0 : MOST_ATTEMPTS;
  }

  #byUserCode(node: TypeNode, make: () => unknown): unknown {
    try {
      return make();
    } catch (thrown) {
      throw new Refusal(
        `is a ${shortName(node)}, which refused every value that was tried: ${messageOf(thrown)}. ${GIVE_EXAMPLE}`,
      );
    }
  }

  #member(members: readonly TypeNode[], attempt: number): unknown {
    const shuffled = this.random.shuffled(members);
    const order = this.#hasRoom ? shuffled : shuffled.sort((a, b) => leastSizeOf(a) - leastSizeOf(b) || 0);
    let unmet: unknown;
    for (const member of order.filter((each) => leastSizeOf(each) <= MOST_VALUES)) {
      if (unmet && this.#failedMembers++ > MOST_FAILED_MEMBERS) break;
      // The smallest member has failed, and one that is being made already would lead back here for ever.
      if (unmet && !this.#hasRoom && (this.#enclosing.get(member) ?? 0) > MOST_NESTINGS) continue;
      try {
        return this.part(member, "", undefined, attempt);
      } catch (thrown) {
        if (!(thrown instanceof Unmet)) throw thrown;
        unmet ??= thrown;
      }
    }
    throw unmet;
  }

  /** Gives a sample of its result, the same at each call. That is made at the first, so that it cannot fail this one. */
  #function({ signatures: [signature] }: FunctionRecord): unknown {
    const seed = this.random.between(0, 2 ** 31);
    return function sampled() {
      return signature && sampleOf(signature.returns, seed);
    };
  }

  #propose(node: TypeNode, attempt: number): unknown {
    const { random } = this;
    const { coding } = node.record;
    if (coding) {
      const coder = coderOf(coding.binding);
      const form = this.part(formTypeOf(node.record) as TypeNode, "", undefined, attempt);
      return this.#byUserCode(node, () => coder.decode(form));
    }
    const boxed = primitiveBoxedBy(node.record);
    if (boxed) return this.part(primitiveNode(boxed), "", undefined, attempt);
    const record = storedRecordOf(node.record);
    if (isContainer(record)) this.#room--;
    const list = listFormOf(record);
    if (list) return list.fromList(sampleList(this, record, list) as never[]);
    switch (record.kind) {
      case "void":
      case "undefined":
        return undefined;
      case "null":
        return null;
      case "boolean":
        return random.chance();
      case "number":
        return sampleNumber(record, random, attempt);
      case "bigint":
        return sampleBigint(record, random, attempt);
      case "string":
      case "template":
        return sampleString(record, random, attempt);
      case "symbol":
        return Symbol(word(random));
      case "uniqueSymbol":
        return symbolOf(record);
      case "literal":
        return record.value;
      case "any":
      case "unknown":
        return this.part(
          primitiveNode(random.pick(["string", "number", "boolean"] as const)),
          "",
          undefined,
          attempt,
        );
      case "nonPrimitive":
        return {};
      case "function":
        return this.#function(record);
      case "array": {
        const items = sampleList(this, record, record);
        return record.binding ? revive(items, record.binding) : items;
      }
      case "tuple":
        return sampleTuple(this, record, attempt);
      case "object":
        return sampleFields(this, record);
      case "class": {
        const make = instanceOf(node, record);
        const fields = sampleFields(this, record);
        return this.#byUserCode(node, () => make(fields));
      }
      case "union":
      case "enum":
        return this.#member(record.members, attempt);
      case "intersection": {
        const leader = leadingPart(record.members);
        const value = this.part(leader, "", undefined, attempt);
        const isEnough = Object(value) !== value || checkOf(node)(value);
        const others = isEnough
          ? []
          : record.members.filter((member) => member !== leader && member.record.kind === "object");
        return isEnough
          ? value
          : Object.assign(value as object, ...others.map((member) => this.part(member, "")));
      }
      case "builtin": {
        const [result = primitiveNode("unknown")] = record.typeArguments ?? [];
        const value =
          record.global === "Promise"
            ? Promise.resolve(this.part(result, ""))
            : sampleInstance(record, random);
        if (value !== undefined) return value;
        break;
      }
      default:
        record.kind satisfies "never" | "set" | "map" | "parameter" | "opaque";
    }
    throw new Unmet(
      `is ${shortName(node)}, which cannot be made up. Leave it out with Omit, or make it optional.`,
    );
  }
}

export function sampleOf(node: TypeNode, seed: number | string): unknown {
  try {
    return new Sampler(seed).part(node, "");
  } catch (thrown) {
    if (!(thrown instanceof Unmet)) throw thrown;
    const place = thrown.path.replace(/^\./, "") || "it";
    throw new TypeError(`typeglass: there is no sample of ${shortName(node)}: ${place} ${thrown.reason}`);
  }
}
