// Vue and Svelte scripts outside Vite, which test/watch/browser.test.js covers.

import { join, resolve } from "node:path";
import svelte from "esbuild-svelte";
import { createTransformer } from "typeglass/transform";
import { describe, expect, test } from "vitest";
import { VueLoaderPlugin } from "vue-loader";
import { bundle, createProject, runNode, writeFiles } from "../support/project.js";
import { BUILDERS } from "./support/tools.js";

const IMPORTS = `import { is, validate } from "typeglass"; import type { Settings } from "./types.js";`;
const VERDICTS = `const verdicts = [is<Settings>({ retries: "3" }), validate<Settings>({}).issues?.[0].expected];`;

const COMPONENTS = {
  vue: {
    "View.vue": `<template>é {{ verdicts.join() }}</template>
<script setup lang="ts">\n${IMPORTS}\n${VERDICTS}\n</script>`,
    "main.ts": `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      import View from "./View.vue";
      renderToString(createSSRApp(View)).then(console.log);`,
  },
  svelte: {
    "View.svelte": `<script lang="ts">\n${IMPORTS}\n${VERDICTS}\n</script>\né {verdicts.join()}`,
    "main.ts": `import { render } from "svelte/server"; import View from "./View.svelte";
      console.log(render(View).body.replace(/<!--.*?-->/g, ""));`,
  },
};

const typesWith = (retries) => ({ "types.ts": `export interface Settings { retries: ${retries} }` });

const projectFor = (framework, files) =>
  createProject(
    { ...typesWith("number"), ...COMPONENTS[framework], ...files },
    { packages: [framework, `${framework}-loader`] },
  );

function pageOf(folder) {
  const { stdout, stderr } = runNode(folder, ["out/main.js"]);
  return (stdout + stderr).trim();
}

const compilerOptions = { generate: "server" };
const LOADERS = {
  // With or without typeglass, webpack's production build of Vue's server renderer is a syntax error.
  vue: () => ({
    mode: "development",
    rules: [{ test: /\.vue$/, loader: "vue-loader" }],
    plugins: [new VueLoaderPlugin()],
  }),
  svelte: () => ({ rules: [{ test: /\.svelte$/, loader: "svelte-loader", options: { compilerOptions } }] }),
};

describe.each(["webpack", "rspack"])("%s", (tool) => {
  test.each(["vue", "svelte"])("a %s script is rewritten, and follows its types", async (framework) => {
    const folder = projectFor(framework);
    await BUILDERS[tool](folder, LOADERS[framework]());
    expect(pageOf(folder)).toBe("é false,number");

    writeFiles(folder, typesWith("string"));
    await BUILDERS[tool](folder, LOADERS[framework]());
    expect(pageOf(folder)).toBe("é true,string");
  });

  test("a fault is reported once, at its place in the component", async () => {
    const view = COMPONENTS.vue["View.vue"].replace("is<Settings>", "is<Gone>");
    const failure = await BUILDERS[tool](projectFor("vue", { "View.vue": view }), LOADERS.vue()).catch(
      String,
    );
    expect(failure.match(/\S+ error [\w-]+/g)).toEqual(["View.vue:4:22 error unresolved-type"]);
  });
});

test("the bare transform serves as a Svelte preprocessor under esbuild, and adds nothing to the page", async () => {
  const folder = projectFor("svelte");
  const transformer = createTransformer({ root: folder });
  // esbuild-svelte names a file from the working folder, which is not the project's.
  const preprocess = { markup: ({ content, filename }) => transformer.transform(content, resolve(filename)) };
  await bundle(folder, { plugins: [svelte({ preprocess, compilerOptions })] });
  transformer.finish();
  expect(pageOf(folder)).toBe("é false,number");
});

test("the bare transform takes a relative path from its root", () => {
  const folder = projectFor("svelte");
  const codeAt = (path) =>
    createTransformer({ root: folder }).transform(COMPONENTS.svelte["View.svelte"], path).code;
  expect(codeAt("View.svelte")).not.toContain("is<Settings>(");
  expect(codeAt("View.svelte")).toBe(codeAt(join(folder, "View.svelte")));
});
