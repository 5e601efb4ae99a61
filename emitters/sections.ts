// Writes records into sections: one for each declared type, or each cycle of them, with its small anonymous types.

import { reachableFrom } from "../runtime/format/graph.js";
import { versionHashOf, identityOf, keyOf, recordKeyOf } from "../runtime/format/identity.js";
import { describedKeyOf } from "../runtime/format/note-keys.js";
import { simpleName } from "../runtime/format/print.js";
import { type Declaration, PRIMITIVE_KINDS, type TypeNode } from "../runtime/format/records.js";
import { referencesOf } from "../runtime/format/references.js";
import {
  readHeader,
  type SectionKind,
  type StoredReference,
  writeSection,
} from "../runtime/format/section.js";
import { storeRecord } from "../runtime/format/stored-records.js";
import { defineValue, type Definition, helper, IMAGE_URL } from "./definition.js";
import { uncommentedNode, withoutDocComments, withoutNotes } from "./doc-comments.js";
import { Grouper } from "./groups.js";
import { identifierPart, quote } from "./quote.js";
import { Shapes } from "./shapes.js";

/** An anonymous type with more references than this is worth a section of its own. */
const MOST_COPIED_REFERENCES = 12;

export interface EmittedSection {
  /** Evaluates to the registered `Section`. */
  readonly definition: Definition;
  readonly id: string;
  readonly text: string;
  readonly needs: readonly EmittedSection[];
}

const storedTypes = new WeakMap<Definition, readonly TypeNode[]>();

/** The types that a definition stores, if it is a `types` section. */
export const typesStoredBy = (definition: Definition): readonly TypeNode[] =>
  storedTypes.get(definition) ?? [];

interface Address {
  readonly section: EmittedSection;
  readonly index: number;
}

function primitiveKindOf({ record }: TypeNode): string | undefined {
  const { tag, texts } = identityOf(record);
  return tag === "K" && (PRIMITIVE_KINDS as readonly string[]).includes(texts[0]) ? texts[0] : undefined;
}

function isHead({ record }: TypeNode): boolean {
  const named = record.exactOf?.record ?? record;
  const count = referencesOf(record).length;
  // A member of an enum, or a brand, has nothing below it to share.
  return named.declaration ? count > 0 || "fields" in record : count > MOST_COPIED_REFERENCES;
}

/** Keep one for as long as the types do not change: it remembers what it has written. */
export class SectionEmitter {
  readonly #grouper = new Grouper<TypeNode>({
    nameOf: (node) => this.#keyOf(node),
    edgesOf: (owner) =>
      this.#lasting.has(owner) ? [] : referencesOf(owner.record).filter((node) => !primitiveKindOf(node)),
    isHead,
  });
  readonly #addresses = new Map<string, Address>();
  /** Of types that have a section to themselves, which holds for as long as their node does. */
  readonly #lasting: WeakMap<TypeNode, Address>;
  #shapes: Shapes;
  readonly #versionHashes = new WeakMap<TypeNode, string | undefined>();
  readonly #keepsDocComments: boolean;
  #keepsNotes: boolean;
  #withoutNotes: SectionEmitter | undefined;

  /** `earlier` served the program before an edit. What it wrote for nodes that were kept is not written again. */
  constructor(
    isBeingEdited: (declaration: Declaration) => boolean = () => false,
    earlier?: SectionEmitter,
    keepsDocComments = true,
  ) {
    this.#keepsDocComments = keepsDocComments;
    this.#keepsNotes = keepsDocComments;
    this.#lasting = earlier ? earlier.#lasting : new WeakMap();
    this.#shapes = new Shapes(isBeingEdited, earlier && earlier.#shapes);
    if (earlier && earlier.#withoutNotes) this.#withoutNotes = this.#twin(earlier.#withoutNotes);
  }

  /** For code that leads neither to a schema nor to a `Type`. A section with no notes below it is the same in both. */
  get withoutNotes(): SectionEmitter {
    return this.#keepsNotes ? (this.#withoutNotes ??= this.#twin()) : this;
  }

  #twin(earlier?: SectionEmitter): SectionEmitter {
    const twin = new SectionEmitter(undefined, earlier);
    twin.#shapes = this.#shapes;
    twin.#keepsNotes = false;
    return twin;
  }

  #keyOf(node: TypeNode): string {
    return this.#keepsNotes ? describedKeyOf(node) : recordKeyOf(node);
  }

  /** The type as the runtime would read it from these sections, for what the build works out in its place. */
  asStored(node: TypeNode): TypeNode {
    return this.#keepsDocComments ? node : uncommentedNode(node);
  }

  /** Evaluates to the type's `TypeNode`. */
  node(node: TypeNode): Definition {
    const kind = primitiveKindOf(node);
    if (kind) return defineValue("node", (use) => `${use(helper("primitiveNode"))}(${quote(kind)})`);
    const { section, index } = this.#addressOf(node);
    return defineValue("node", (use) => `${use(helper("nodeAt"))}(${use(section.definition)}, ${index})`);
  }

  /** Evaluates to the type's `Type`, without decoding anything. `specialised` is code to attach, by its key. */
  type(node: TypeNode, specialised: Readonly<Record<string, Definition>> = {}): Definition {
    const version = versionHashOf(node, this.#versionHashes, (each) => this.#shapes.of(each)) as string;
    return defineValue("type", (use) => {
      const attached = Object.entries(specialised).map(([key, definition]) => `${key}: ${use(definition)}`);
      const parameters = [use(this.node(node)), quote(keyOf(node)), quote(version)];
      if (attached.length > 0) parameters.push(`{ ${attached.join(", ")} }`);
      return `${use(helper("defineType"))}(${parameters.join(", ")})`;
    });
  }

  /** A section of any other kind. Its records refer to types under the names in runtime/format/references.ts. */
  section(kind: SectionKind, records: readonly object[], extra: object = {}): EmittedSection {
    return this.#write(kind, kind, records, new Map(), extra);
  }

  /** The sections that describe these types, and all that they need, for a place where no code runs. */
  textsOf(nodes: readonly TypeNode[]): string[] {
    const own = nodes.filter((node) => !primitiveKindOf(node)).map((node) => this.#addressOf(node).section);
    return Array.from(
      reachableFrom(own, ({ needs }) => needs),
      ({ text }) => text,
    );
  }

  #addressOf(node: TypeNode): Address {
    const key = this.#keyOf(node);
    if (!this.#addresses.has(key)) {
      for (const { heads, members } of this.#grouper.extend([node])) {
        const [first] = heads;
        const earlier = this.#lasting.get(first);
        if (earlier) this.#addresses.set(this.#keyOf(first), earlier);
        else this.#writeTypes(heads, members);
        if (heads.length === 1) this.#lasting.set(first, this.#addresses.get(this.#keyOf(first)) as Address);
      }
      // A small anonymous type that is asked for by itself gets a section, but others still take a copy.
      if (!this.#addresses.has(key)) this.#writeTypes([node], this.#grouper.membersBelow([node]));
    }
    return this.#addresses.get(key) as Address;
  }

  #writeTypes(heads: readonly TypeNode[], members: readonly TypeNode[]): void {
    const indices = new Map(members.map((member, index) => [this.#keyOf(member), index]));
    const { declaration } = heads[0].record;
    const label = `${declaration ? identifierPart(simpleName(declaration)).replace(/^\d/, "_") : ""}Records`;
    const section = this.#write(
      "types",
      label,
      members.map((member) => this.#recordToStore(member)),
      indices,
    );
    storedTypes.set(section.definition, heads);
    heads.forEach((head, index) => this.#addresses.set(this.#keyOf(head), { section, index }));
  }

  #recordToStore(node: TypeNode): TypeNode["record"] {
    const noted = this.#keepsNotes ? node.record : withoutNotes(node.record);
    const record = this.#keepsDocComments ? noted : withoutDocComments(noted);
    return identityOf(record).tag === "D" ? { ...record, shape: this.#shapes.of(node) } : record;
  }

  #write(
    kind: SectionKind,
    label: string,
    records: readonly object[],
    indices: ReadonlyMap<string, number>,
    extra: object = {},
  ): EmittedSection {
    const needs = new Map<EmittedSection, number>();
    const refer = (node: TypeNode): StoredReference => {
      const local = primitiveKindOf(node) ?? indices.get(this.#keyOf(node));
      if (local !== undefined) return local;
      const { section, index } = this.#addressOf(node);
      if (!needs.has(section)) needs.set(section, needs.size);
      return `${needs.get(section)}.${index}`;
    };
    const stored = records.map((record) => storeRecord(record, refer));
    const needed = [...needs.keys()];
    const ids = needed.length > 0 ? needed.map(({ id }) => id) : undefined;
    const text = writeSection(kind, { ...extra, needs: ids, records: stored });
    const definition = defineValue(label, (use) => {
      const list = needed.length > 0 ? `, [${needed.map((each) => use(each.definition)).join(", ")}]` : "";
      return `${use(helper("registerSection"))}("${text}", ${IMAGE_URL}${list})`;
    });
    return { definition: { ...definition, shared: true }, id: readHeader(text).id, text, needs: needed };
  }
}
