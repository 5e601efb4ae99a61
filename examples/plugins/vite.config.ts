import typeglass from "typeglass/vite";
import { defineConfig } from "vite";

// Browsers give SharedArrayBuffer only to pages that are served with these.
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export default defineConfig({
  plugins: [typeglass()],
  build: {
    rolldownOptions: {
      // The page imports no plugin. Each is an entry, with a name by which the page can load it.
      input: ["index.html", "money-plugin.ts", "accounting-plugin.ts"],
      output: { entryFileNames: "[name].js" },
    },
  },
  server: { headers },
  preview: { headers },
});
