import type { Plugin } from "rollup";
import type { Options } from "../compiler/settings/settings.js";
import { bundlePlugin, createBundleHooks, isSplit, outputsIn } from "./adapters/bundle-plugin.js";
import { sourceOf } from "./adapters/rollup-hooks.js";
import { unchecked } from "./adapters/unchecked.js";
import { withInlineMap } from "./inline-map.js";
import { SOURCE_FILE } from "./source-kinds.js";
import { TypeStripper } from "./strip-types.js";

export type { Options };

/** The plugin for Rollup. Its options override the settings in package.json. */
export default function typeglass(options: Options = {}): Plugin {
  const hooks = createBundleHooks(options, process.cwd(), []);
  let hasChunks = false;
  let isChecked = false;
  /** Set where another plugin compiles TypeScript from the disk, whatever a transform made of it. */
  let stripper: TypeStripper | undefined;
  const idle = new Set<string>();
  const common = bundlePlugin(() => hooks);

  return {
    ...common,

    options(input) {
      hasChunks = outputsIn(input).every(isSplit);
    },

    buildStart({ plugins }) {
      hooks.buildStart(hasChunks);
      const readsDisk = plugins.some(({ name }) => name === "typescript");
      isChecked = plugins.some(({ name }) => name === "rpt2");
      stripper = readsDisk ? new TypeStripper(hooks.session) : undefined;
    },

    load: {
      order: "pre",
      async handler(id) {
        const text = stripper && SOURCE_FILE.test(id) && sourceOf(id) && hooks.session.savedText(id);
        const output = text && (await hooks.transform(this, text, id));
        return output && stripper
          ? stripper.strip(id, withInlineMap(output), { sourcemap: "external" })
          : hooks.load(id);
      },
    },

    transform: {
      order: "pre",
      async handler(text, id) {
        if (stripper && SOURCE_FILE.test(id)) return null;
        const output = await hooks.transform(this, text, id);
        if (output) idle.delete(id);
        else idle.add(id);
        return output && isChecked ? unchecked(output) : output;
      },
    },

    /** Rollup reuses a module whose own text is the same. That is right only if we had, and have, nothing to do with it. */
    shouldTransformCachedModule({ id }) {
      const path = stripper && SOURCE_FILE.test(id) ? undefined : sourceOf(id);
      return path && (!idle.has(id) || hooks.session.transform(path)) ? true : null;
    },
  };
}
