// The constants of what `encode` writes for a `Resilient` type; docs/resilience.md describes it. People store these
// bytes, so any change needs a new version.
//
//   message = version, count (description bytes), description, then all that follows the fingerprint in version 1
//   stream  = frames, each of which is a kind, a count of bytes and those bytes

export const RESILIENT_VERSION = 2;

/** Every stream starts with one. The high bit tells it from a message of the same version. */
export const DESCRIPTION_FRAME = 0x82;
export const VALUE_FRAME = 0;

/** In bytes. */
export const LARGEST_DESCRIPTION = 1 << 18;

/** A description is a string of symbols of this many bits, lowest first. */
export const SYMBOL_BITS = 5;

/** The symbols from 0 stand for these types, and nothing follows them. */
export const SIMPLE_TYPES = [
  "u8",
  "i8",
  "u16",
  "i16",
  "u32",
  "i32",
  "f32",
  "f64",
  "u64",
  "i64",
  "boolean",
  "string",
  "bigint",
  "json",
  "Date",
  "undefined",
  "null",
] as const;

// The symbols for other types. Each type that starts with one of these has a number, counting from 0.
export const BUILTIN = 17;
export const STRING_LITERAL = 18;
export const OTHER_LITERAL = 19;
export const OBJECT = 20;
export const TUPLE = 21;
export const VARIADIC = 22;
export const UNION = 23;
export const ARRAY = 24;
export const SET = 25;
export const MAP = 26;

/** Comes before a class, a `Codable` type or a member of an enum. */
export const NAMED = 27;
/** Stands for an earlier type, by its number. */
export const REFERENCE = 28;

/** A built-in class says how it is stored, so that a reader that does not know the class can skip it. */
export const BUILTIN_STORAGES = ["float", "text", "textPair", "bytes"] as const;

// In a text, the symbols below 26 are the letters from a to z.
export const TEXT_END = 26;
export const TEXT_UNDERSCORE = 27;
/** The next letter is a capital. */
export const TEXT_CAPITAL = 28;
/** All further letters are capitals. */
export const TEXT_ALL_CAPITALS = 29;
/** The next symbol is a place in `TEXT_SIGNS`. */
export const TEXT_SIGN = 30;
/** A number follows, which is a UTF-16 unit. */
export const TEXT_UNIT = 31;

export const TEXT_SIGNS = '0123456789 -.:/@$#+()[]{}",<>*=!';

/** The binding of the function that makes codecs for resilient types at run time. */
export const RESILIENT_ENGINE = "typeglass:resilient:2";
