import typeglass from "typeglass/vite";
import { build, defineConfig, type Plugin } from "vite";

// Browsers give SharedArrayBuffer only to pages that are served with these.
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

/** Builds each plugin by itself, as its author would, and puts it beside the page. */
const buildPlugins: Plugin = {
  name: "build-plugins",
  async writeBundle({ dir }) {
    const { root, logLevel } = this.environment.config;
    for (const name of ["money-plugin", "accounting-plugin"]) {
      await build({
        root,
        logLevel,
        configFile: false,
        plugins: [typeglass()],
        build: {
          outDir: dir,
          emptyOutDir: false,
          lib: { entry: `${name}.ts`, formats: ["es"], fileName: () => `${name}.js` },
        },
      });
    }
  },
};

export default defineConfig({
  plugins: [typeglass(), buildPlugins],
  server: { headers },
  preview: { headers },
});
