import { attempt, type BuiltinClass } from "./builtin-class.js";

export const regularExpressions = {
  names: /^RegExp$/,
  text: {
    constraint: { name: "pattern", limit: "^/[\\s\\S]+/[a-z]*$" },
    wanted: "a regular expression such as /^a+$/i",
    read(text: string) {
      const parts = /^\/(.+)\/([a-z]*)$/s.exec(text);
      return parts ? attempt(() => new RegExp(parts[1], parts[2])) : undefined;
    },
    write: ({ source, flags }: RegExp) => `/${source}/${flags}`,
  },
  bytes: {
    storedAs: "textPair",
    write: ({ source, flags }: RegExp) => [source, flags],
    read: ([source, flags]: string[]) => new RegExp(source, flags),
  },
} satisfies BuiltinClass;
