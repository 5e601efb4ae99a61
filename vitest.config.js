import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    setupFiles: ["test/support/environment.js"],
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    // Most tests run a real compiler and a real bundler. The limit only catches hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Tests load the built package as Node would, not through Vite's transforms.
    server: { deps: { external: [/\/dist\//, /typeglass-test-/] } },
  },
});
