export default {
  test: {
    include: ["*.test.js"],
    maxWorkers: 2,
    // The limit only catches hangs.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    server: { deps: { external: [/\/dist\//] } },
  },
};
