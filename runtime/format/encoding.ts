// The constants of what `encode` writes; docs/encoding.md describes it. People store these bytes, so any change
// needs a new version.
//
//   version, fingerprint, count (text bytes × 4 + flags), text, [explicit undefineds], body

export const ENCODING_VERSION = 1;
export const HEADER_SIZE = 9;

/** The text holds a lone surrogate, so it is UTF-16LE and not UTF-8. */
export const FLAG_UTF16 = 1;
/** Some optional field holds `undefined`, as opposed to being absent. */
export const FLAG_UNDEFINEDS = 2;
export const FLAG_RANGE = 4;

/** In bytes, each of which holds seven bits. */
export const LONGEST_COUNT = 5;

/** A larger union is stored as a case number and that case alone, since most of its layout would be unused. */
export const LARGEST_INLINE_UNION = 128;

/** Only a string up to this length can be a reference, which bounds the work that one byte of input can cause. */
export const LONGEST_REFERENCE = 255;

/** How many objects and collections of recursive types may enclose one another. */
export const DEPTH_LIMIT = 2048;

// What a value of type `unknown` holds.
export const JSON_UNDEFINED = 0;
export const JSON_NULL = 1;
export const JSON_FALSE = 2;
export const JSON_TRUE = 3;
export const JSON_COUNT = 4;
export const JSON_FLOAT = 5;
export const JSON_STRING = 6;
export const JSON_ARRAY = 7;
export const JSON_OBJECT = 8;

/** A type that conforms to `Codable` is stored, and fingerprinted, as an object with this one field. */
export const FORM_FIELD = "(form)";
