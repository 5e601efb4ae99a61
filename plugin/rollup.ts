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
        return output && isChecked ? unchecked(output) : output;
      },
    },

    shouldTransformCachedModule: ({ id }) =>
      stripper && SOURCE_FILE.test(id) ? null : hooks.shouldTransformAgain(id),
  };
}
