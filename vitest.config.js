import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // Most tests run a real compiler and a real bundler. The limit only catches hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Tests load the built package as Node would, not through Vite's transforms.
    server: { deps: { external: [/\/dist\//, /typeglass-test-/] } },
  },
});
