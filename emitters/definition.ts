// Emitters produce definitions: top-level declarations that know what they use. The linker alone decides which
// module each lands in, so the same emitter serves bundles, dev servers and generated modules.

import { hashText } from "../runtime/format/hash.js";
import type * as abi from "../runtime/abi.js";

export interface Definition {
  /** The one identifier that `code` declares. Within a build, equal names mean equal code. */
  readonly name: string;
  /** A function declaration, or a `var` whose initialiser is marked pure. Empty for a runtime helper. */
  readonly code: string;
  /** Only function declarations may use one another in a cycle. */
  readonly uses: readonly Definition[];
  /** Gets a module of its own, and so appears once in a bundle. Others are copied to each module that uses them. */
  readonly shared?: boolean;
  /** The export of `typeglass/abi` that this stands for. */
  readonly helper?: string;
}

/** Gives the name to write for a definition, and notes that the code being written uses it. */
export type Use = (definition: Definition) => string;

/** For text that is only looked at, or thrown away. */
export const withoutNoting: Use = ({ name }) => name;

export type HelperName = keyof typeof abi;

/** Stands for the URL of the chunk that the code ends up in. Quoting escapes `<`, so no user's text can hold it. */
export const IMAGE_URL = "undefined/*<u>*/";

/**
 * The parameter list of a function that only hands its argument on. Without the default, webpack 5.114's minifier
 * inlines such a function and loses the argument.
 */
export const FORWARDED_INPUT = "(input = undefined)";

/** Larger code is worth a module of its own. */
const SHARED_LENGTH = 400;

export function helper(name: HelperName): Definition {
  return { name: `$${name}`, code: "", uses: [], helper: name };
}

/** Runs `write` and returns its text with the definitions that it used. */
export function collect(write: (use: Use) => string): { code: string; uses: Definition[] } {
  const uses = new Map<string, Definition>();
  const code = write((definition) => {
    uses.set(definition.name, definition);
    return definition.name;
  });
  return { code, uses: [...uses.values()] };
}

function named(prefix: string, write: (use: Use) => string, declare: (name: string, code: string) => string) {
  const { code, uses } = collect(write);
  const name = `${prefix}_${hashText(code).slice(-10)}`;
  return { name, code: declare(name, code), uses, shared: code.length > SHARED_LENGTH };
}

/** A function that is named after its own text, so that equal ones merge. `write` gives `(parameters) { body }`. */
export function defineFunction(prefix: string, write: (use: Use) => string): Definition {
  return named(prefix, write, (name, code) => `function ${name}${code}`);
}

/** A constant that is named after its own text and that bundlers may drop. `write` gives a call or a `new`. */
export function defineValue(prefix: string, write: (use: Use) => string): Definition {
  return named(prefix, write, (name, code) => `var ${name} = /* @__PURE__ */ ${code};`);
}

/** A function that may be part of a cycle. Its name must be unique; its text is written when it is first read. */
export function defineRecursiveFunction(
  name: string,
  shared: boolean,
  write: (use: Use) => string,
): Definition {
  let written: ReturnType<typeof collect> | undefined;
  return {
    name,
    shared,
    get code() {
      return `function ${name}${(written ??= collect(write)).code}`;
    },
    get uses() {
      return (written ??= collect(write)).uses;
    },
  };
}
