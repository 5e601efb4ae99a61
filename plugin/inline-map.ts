import type { FileResult } from "./file-result.js";

/** esbuild takes a source map only as a comment. */
export const withInlineMap = ({ code, map }: NonNullable<FileResult["output"]>): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
