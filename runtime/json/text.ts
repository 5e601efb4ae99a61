import { CastError, type Validation } from "../casting/issue.js";
import { issueFrom } from "../casting/explaining/wording.js";
import { terminalText } from "../format/terminal-text.js";

/** Reads what `JSON.parse` gave. */
export type Read<T> = (json: unknown) => Validation<T>;

function readText(text: unknown, typeName: string): Validation<unknown> {
  const refuse = (message: string) => ({ issues: [issueFrom(typeName, [], { message, code: "syntax" })] });
  if (typeof text !== "string") {
    const found = text == null ? text : typeof text === "object" ? "an object" : `a ${typeof text}`;
    return refuse(
      `Expected JSON text, but found ${found}. Decode bytes first, and give parsed JSON to parserOf`,
    );
  }
  try {
    return { value: JSON.parse(text.charCodeAt(0) === 0xfeff ? text.slice(1) : text) };
  } catch (error) {
    // The engine's message quotes the text.
    return refuse(`Invalid JSON: ${terminalText((error as Error).message)}`);
  }
}

export function parseText<T>(text: string, typeName: string, read: Read<T>): T {
  const json = readText(text, typeName);
  const { value, issues } = json.issues ? json : read(json.value);
  if (issues) throw new CastError(issues, typeName);
  return value;
}
