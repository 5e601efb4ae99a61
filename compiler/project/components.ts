// Vue and Svelte files. The compiler sees `Form.vue` as `Form.vue.ts`: the same text with all but its scripts
// blanked, so that every offset, line and column is the same in both.

export const COMPONENT_FILE = /\.(vue|svelte)$/;

/** A comment, or a script. An attribute's value may hold `>`, as in `generic="T extends Row<string>"`. */
const BLOCK = /<!--[^]*?-->|(<script((?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?)>)([^]*?)<\/script\s*>/g;

export interface ComponentScript {
  /** The name that the compiler knows it by. */
  readonly path: string;
  /** It stops where the last script does. */
  readonly text: string;
}

const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");

/** Undefined for a component with no TypeScript. */
export function scriptOf(path: string, markup: string): ComponentScript | undefined {
  let text = "";
  let extension: string | undefined;
  for (const { 1: tag, 2: attributes, 3: code, index } of markup.matchAll(BLOCK)) {
    const language = tag && /\slang\s*=\s*["']?(tsx|ts|typescript)\b/.exec(attributes)?.[1];
    if (!language) continue;
    extension = language === "tsx" ? "tsx" : "ts";
    text += blanked(markup.slice(text.length, index + tag.length)) + code;
  }
  return extension ? { path: `${path}.${extension}`, text } : undefined;
}

/** The component that a name such as `Form.vue.ts` would stand for. */
export const componentBehind = (path: string): string | undefined =>
  /^(.*\.(?:vue|svelte))\.tsx?$/.exec(path)?.[1];
