import typeglass from "typeglass/vite";
import { defineConfig } from "vite";

// Browsers give SharedArrayBuffer only to pages that are served with these.
const headers = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

export default defineConfig({
  plugins: [typeglass()],
  worker: { format: "es" },
  server: { headers },
  preview: { headers },
});
