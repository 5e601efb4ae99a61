// The types of a program, each once, with the images that hold it and what it costs in each.

import type { LayoutRecord } from "../../runtime/format/layouts.js";
import type { TypeNode } from "../../runtime/format/records.js";
import type { StoredImage, StoredSection } from "../reader.js";
import { costsIn } from "./costs.js";
import { versionKeyOf } from "./version-key.js";
import { isNamed } from "./names.js";
import type { Program } from "./program.js";

export interface Listing {
  /** The first copy, or one from a sidecar, which has the comments that a bundle may lack. */
  node: TypeNode;
  /** The bytes of its records in each image. The first image is the one that owns it. */
  readonly costs: Map<StoredImage, number>;
}

export class Catalogue {
  /** By `versionKeyOf`: the named types, and the anonymous ones that have a section of their own. */
  readonly listings = new Map<string, Listing>();
  readonly #layouts = new Map<string, LayoutRecord>();
  readonly #byImage = new Map<StoredImage, Set<Listing>>();

  /** Only the sections that `isWanted` picks are decoded, and those that they need. */
  constructor(program: Program, isWanted: (section: StoredSection) => boolean = () => true) {
    for (const image of program.images) this.#byImage.set(image, new Set());
    // An image that holds a type owns it before any whose sidecar does.
    for (const isSidecar of [false, true]) {
      for (const image of program.images) {
        for (const section of image.sections) {
          if (section.kind === "types" && Boolean(section.sidecar) === isSidecar && isWanted(section))
            this.#add(image, section, program);
        }
      }
    }
    for (const layout of program.allRecords("layouts")) this.#layouts.set(versionKeyOf(layout.type), layout);
  }

  #add(image: StoredImage, section: StoredSection, program: Program): void {
    for (const [node, bytes] of costsIn(section.text, program.recordsOf(section).types)) {
      const listing = this.listingOf(node) ?? { node, costs: new Map() };
      if (section.sidecar) listing.node = node;
      this.listings.set(versionKeyOf(node), listing);
      listing.costs.set(image, (listing.costs.get(image) ?? 0) + (section.sidecar ? 0 : bytes));
      this.#byImage.get(image)?.add(listing);
    }
  }

  get namedTypes(): TypeNode[] {
    return [...this.listings.values()].map(({ node }) => node).filter(isNamed);
  }

  listingOf(node: TypeNode): Listing | undefined {
    return this.listings.get(versionKeyOf(node));
  }

  listingsIn(image: StoredImage): Listing[] {
    return [...(this.#byImage.get(image) ?? [])];
  }

  /** What the build recorded, where the program calls `layoutOf` for this type. */
  recordedLayoutOf(node: TypeNode): LayoutRecord | undefined {
    return this.#layouts.get(versionKeyOf(node));
  }
}
