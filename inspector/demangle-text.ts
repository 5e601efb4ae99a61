import { NAME_LENGTH_LIMIT } from "../runtime/format/names/name-parser.js";
import { terminalText } from "../runtime/format/terminal-text.js";
import { demangle, type DemangleOptions } from "../runtime/reflection/by-name/demangle.js";

const CANDIDATE = /\$T[\w$]+/g;
const WORD_CHARACTER = /[\w$]/;

function replaceNames(text: string, options: DemangleOptions, encode: (name: string) => string): string {
  return text.replace(CANDIDATE, (word, at: number) => {
    // A long name may follow the `m` of a colour code, but `x$Ts` is an identifier and not `string`.
    if (!word.endsWith("_") && WORD_CHARACTER.test(text[at - 1] ?? "")) return word;
    try {
      return encode(terminalText(demangle(word, options)));
    } catch (error) {
      if (error instanceof SyntaxError) return word;
      throw error;
    }
  });
}

/** Replaces each mangled name in a text. Whatever only looks like one stays. */
export const demangleText = (text: string, options: DemangleOptions = {}): string =>
  replaceNames(text, options, (name) => name);

/** Where the word at the end of a text starts. The next chunk may continue it. */
function lastWordStart(text: string): number {
  let start = text.length;
  while (start > 0 && WORD_CHARACTER.test(text[start - 1])) start--;
  return text.length - start > NAME_LENGTH_LIMIT ? text.length : start;
}

/** One character for each byte. Windows shells save logs as UTF-16, which becomes UTF-8 here. */
async function* asLatin1(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | null | undefined;
  for await (const chunk of chunks) {
    const mark = chunk.toString("hex", 0, 2);
    if (decoder === undefined) {
      decoder =
        mark === "fffe" || mark === "feff"
          ? new TextDecoder(mark === "fffe" ? "utf-16le" : "utf-16be")
          : null;
    }
    yield (decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk).toString("latin1");
  }
}

/** The same as a filter. It passes other bytes through as they are, and holds back no more than one word. */
export async function* demangleStream(
  chunks: AsyncIterable<Buffer>,
  options: DemangleOptions,
): AsyncGenerator<Buffer> {
  const convert = (text: string): Buffer =>
    Buffer.from(
      replaceNames(text, options, (name) => Buffer.from(name).toString("latin1")),
      "latin1",
    );
  let held = "";
  for await (const chunk of asLatin1(chunks)) {
    const text = held + chunk;
    const end = lastWordStart(text);
    held = text.slice(end);
    yield convert(text.slice(0, end));
  }
  yield convert(held);
}
