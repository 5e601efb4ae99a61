import type { FileResult } from "../file-result.js";

type Output = NonNullable<FileResult["output"]>;

/** For a later step that type-checks the text that it is given. Rewritten calls are not meant to pass. */
export function unchecked({ code, map }: Output): Output {
  const parsed = JSON.parse(map) as { mappings: string };
  const [shebang = ""] = /^#!.*\r?\n/.exec(code) ?? [];
  const mappings = shebang ? parsed.mappings.replace(";", ";;") : `;${parsed.mappings}`;
  return {
    code: `${shebang}// @ts-nocheck\n${code.slice(shebang.length)}`,
    map: JSON.stringify({ ...parsed, mappings }),
  };
}
