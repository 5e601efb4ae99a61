// Which record describes an instance. Minifiers rename classes, so the runtime's own tables are asked first.

import { type Address, CONFORMANCE_TOPIC } from "../../../runtime/conformance/state.js";
import { simpleName } from "../../../runtime/format/print.js";
import type { TypeNode } from "../../../runtime/format/records.js";
import type { Registry } from "../../../runtime/images/registry.js";
import { count, object, optional, text } from "../../records/checks/checks.js";
import { parseHeader } from "../../records/header.js";
import type { Program } from "../../records/program.js";
import type { Builtins } from "../devtools/builtins.js";
import type { Session } from "../process-reader.js";
import { type Mirror, ProbeError } from "../devtools/remote.js";

type Entries<Key, Value> = { key: Key; value: Value }[];

/** The start of a section's text and the number of a record in it, or else a binding. */
interface Found {
  readonly header?: string;
  readonly number?: number;
  readonly binding?: string;
}

const tablesOf = ({ topics, values }: Registry, conformances: string) => [
  topics.reflectedClasses,
  (topics[conformances] as { classes?: unknown } | undefined)?.classes,
  values,
];

const classOf = (
  { prototypeOf, describe }: Builtins,
  { sections }: Registry,
  instance: object,
  reflected: Entries<object, TypeNode>,
  conforming: Entries<object, Address>,
  bound: Entries<string, () => unknown>,
): Found | undefined => {
  const at = (whole: string, number: number): Found => {
    let header = "";
    for (let i = 0; i < 64 && i < whole.length; i++) header += whole[i];
    return { header, number };
  };
  for (
    let prototype = prototypeOf(instance);
    prototype && prototypeOf(prototype);
    prototype = prototypeOf(prototype)
  ) {
    for (let i = 0; i < conforming.length; i++) {
      const { key, value } = conforming[i];
      if (key === prototype) return at(value.module.section.text, value.number);
    }
    for (let i = 0; i < reflected.length; i++) {
      for (let j = 0; reflected[i].key === prototype && j < sections.length; j++) {
        const nodes = sections[j].nodes ?? [];
        for (let k = 0; k < nodes.length; k++)
          if (nodes[k] === reflected[i].value) return at(sections[j].text, k);
      }
    }
    const constructor = describe(prototype, "constructor")?.value;
    for (let i = 0; constructor && i < bound.length; i++) {
      try {
        // The build wrote this function, and it only names the class.
        if (bound[i].value() === constructor) return { binding: bound[i].key };
      } catch {
        // Its module has yet to run.
      }
    }
  }
  return undefined;
};

const found = optional(
  object<Found>({ header: optional(text), number: optional(count), binding: optional(text) }),
);

/** Gives the finder of an instance's class, or of its nearest superclass that has a record. */
export async function classFinder(
  { remote, builtins, registry }: Session,
  program: Program,
): Promise<(instance: Mirror) => Promise<TypeNode | undefined>> {
  const tables = await remote.itemsOf(await remote.hold(tablesOf, registry, CONFORMANCE_TOPIC));
  const entries = await Promise.all(tables.map((table) => remote.entriesOf(table)));
  const classes = program.allNodes().filter(({ record }) => record.kind === "class" && !record.exactOf);
  const sections = new Map(program.images.flatMap((image) => image.sections.map((each) => [each.id, each])));

  return async (instance) => {
    try {
      const {
        header = "",
        number = 0,
        binding,
      } = (await remote.copy(found, classOf, builtins, registry, instance, ...entries)) ?? {};
      const section = sections.get(parseHeader(header)?.id ?? "?");
      const records = section && program.recordsOf(section);
      if (records) return records.types[number] ?? records.conformances[number]?.instances?.type;
      return classes.find(({ record }) => record.kind === "class" && record.binding === binding);
    } catch (error) {
      if (!(error instanceof ProbeError)) throw error;
      return classes.find(
        ({ record }) => record.declaration && simpleName(record.declaration) === instance.className,
      );
    }
  };
}
