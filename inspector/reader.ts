import type { Problem } from "./problem.js";

/** One section as it was found. Nothing about it has been checked. */
export interface StoredSection {
  readonly version: number;
  /** Empty where the header is damaged or of an unknown version. So is `id`. */
  readonly kind: string;
  readonly id: string;
  /** From the marker to the end of the payload. A reader of files slices it out on first use. */
  readonly text: string;
  /** In bytes from the start of the file. */
  readonly offset?: number;
  /** The file ends inside it. */
  readonly truncated?: boolean;
  /** The sidecar that holds it, if the image itself does not. */
  readonly sidecar?: string;
}

export interface StoredImage {
  /** A path, or the URL that a process loaded it from. */
  readonly file: string;
  /** Of the whole file, in bytes. */
  readonly size?: number;
  /** The path or URL of its sidecar, whose sections are among `sections`. */
  readonly sidecar?: string;
  readonly sections: readonly StoredSection[];
}

export interface Reading {
  readonly images: readonly StoredImage[];
  readonly problems: readonly Problem[];
  /** Looks further afield for a section that these images need but do not hold. */
  readonly findSection?: (id: string) => StoredSection | undefined;
}

/** A program seen from outside: files on disk, or a live process. */
export interface Reader {
  /** The paths or the address that it was given. */
  readonly source: string;
  /** Finds the images as they are now, and decodes none of their sections. */
  read(): Promise<Reading>;
  close(): Promise<void>;
}
