import type { Location } from "../compiler/diagnostics/diagnostic.js";
import { componentBehind } from "../compiler/project/components.js";
import type { Inputs } from "../compiler/project/inputs.js";
import type { FileResult } from "./file-result.js";

/** Svelte keeps names that start with `$` for itself. Ours get a `_`, which leaves every column as it was. */
function withoutDollars(code: string): string {
  const names = Array.from(code.matchAll(/ as \$(\w+)(?=,| \})/g), ([, name]) => name);
  return code.replace(new RegExp(`\\$(${[...names, "argument\\d+"].join("|")})\\b`, "g"), "_$1");
}

/** Undoes the compiler's view of Vue and Svelte files, in which `Form.vue` is `Form.vue.ts`. */
export function forComponents(result: FileResult, path: string, inputs: Inputs): FileResult {
  const place = (location: Location): Location => {
    const component = componentBehind(location.file);
    return component && inputs.texts.of(location.file) === undefined
      ? { ...location, file: component }
      : location;
  };
  const { output, diagnostics } = result;
  return {
    ...result,
    output:
      output && /\.svelte(\.ts)?$/.test(path) ? { ...output, code: withoutDollars(output.code) } : output,
    diagnostics: diagnostics.map((each) => ({
      ...each,
      location: place(each.location),
      notes: each.notes.map((note) => ({ ...note, location: place(note.location) })),
    })),
  };
}
