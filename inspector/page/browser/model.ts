// The records behind the page, with the indices that its views share.

import { reachableFrom } from "../../../runtime/format/graph.js";
import { mangle } from "../../../runtime/format/names/mangle.js";
import type { TypeNode } from "../../../runtime/format/records.js";
import { referencesOf } from "../../../runtime/format/references.js";
import type { StoredImage } from "../../reader.js";
import { Catalogue } from "../../records/catalogue.js";
import { versionKeyOf } from "../../records/version-key.js";
import { isEnumMember, isNamed, nameOf } from "../../records/names.js";
import { Program } from "../../records/program.js";
import type { PageData } from "../page-data.js";

export const idOf = (node: TypeNode): string => versionKeyOf(node).replace(" ", "-");

export const byName = (a: TypeNode, b: TypeNode): number => {
  const [first, second] = [nameOf(a).toLowerCase(), nameOf(b).toLowerCase()];
  return first < second ? -1 : +(first > second);
};

/** The types that one mentions, itself or through its anonymous parts. */
export const partsOfType = (root: TypeNode): Set<TypeNode> =>
  reachableFrom(referencesOf(root.record), (node) => (isNamed(node) ? [] : referencesOf(node.record)));

function sharedFolderOf(files: readonly string[]): string {
  let folder = (files[0] ?? "").replace(/[^/\\]*$/, "");
  while (!files.every((file) => file.startsWith(folder))) folder = folder.replace(/[^/\\]*.$/s, "");
  return folder;
}

export class Model {
  readonly program: Program;
  readonly catalogue: Catalogue;
  /** The named ones, sorted. Members of enums are left to their enums. */
  readonly types: readonly TypeNode[];
  readonly #nodes: Map<string, TypeNode>;
  readonly #folder: string;
  #mangled: Map<string, TypeNode> | undefined;
  #outermost: TypeNode[] | undefined;
  #users: Map<string, Set<TypeNode>> | undefined;

  constructor(data: PageData) {
    const neighbours = new Map(data.neighbours.map((section) => [section.id, section]));
    this.program = new Program({
      images: data.images,
      problems: [],
      findSection: (id) => neighbours.get(id),
    });
    this.catalogue = new Catalogue(this.program);
    this.types = this.catalogue.namedTypes.filter((node) => !isEnumMember(node)).sort(byName);
    const mentioned = (["layouts", "conformances", "closures"] as const).flatMap((kind) =>
      referencesOf(this.program.allRecords(kind)),
    );
    this.#nodes = new Map([...mentioned, ...this.program.allNodes()].map((node) => [idOf(node), node]));
    this.#folder = sharedFolderOf(data.images.map(({ file }) => file));
  }

  nodeWith(id: string): TypeNode | undefined {
    return this.#nodes.get(id);
  }

  /** Finds named types and object types. */
  nodeMangledAs(mangledName: string): TypeNode | undefined {
    this.#mangled ??= new Map(
      [...this.#nodes.values()]
        .filter((node) => isNamed(node) || "fields" in node.record)
        .map((node) => [this.program.budget.paid(mangle(node)), node]),
    );
    return this.#mangled.get(mangledName);
  }

  /** Those such as the `{ id: number }` of `typeOf<{ id: number }>()`, which no named type leads to. */
  outermostAnonymousTypes(): TypeNode[] {
    if (!this.#outermost) {
      const anonymousPartsOf = (node: TypeNode) => referencesOf(node.record).filter((part) => !isNamed(part));
      const anonymous = [...this.catalogue.listings.values()]
        .map(({ node }) => node)
        .filter((node) => !isNamed(node));
      const parts = reachableFrom([...this.types, ...anonymous].flatMap(anonymousPartsOf), anonymousPartsOf);
      const inner = new Set([...parts].map(idOf));
      this.#outermost = anonymous.filter((node) => !inner.has(idOf(node)));
    }
    return [...this.#outermost];
  }

  /** Without the folder that all images share. */
  labelOf({ file }: Pick<StoredImage, "file">): string {
    return (file.startsWith(this.#folder) && file.slice(this.#folder.length)) || file;
  }

  /** In all images together. */
  bytesOf(node: TypeNode): number {
    return [...(this.catalogue.listingOf(node)?.costs.values() ?? [])].reduce((a, b) => a + b, 0);
  }

  usersOf(node: TypeNode): TypeNode[] {
    if (!this.#users) {
      const users = new Map<string, Set<TypeNode>>();
      for (const user of this.types) {
        const parts = partsOfType(user);
        this.program.budget.spend(parts.size);
        for (const id of [...parts].map(idOf)) users.set(id, (users.get(id) ?? new Set()).add(user));
      }
      this.#users = users;
    }
    return [...(this.#users.get(idOf(node)) ?? [])].filter((user) => idOf(user) !== idOf(node));
  }
}
