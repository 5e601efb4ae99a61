import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { listImages, openFiles } from "typeglass/inspector";
import { expect, test } from "vitest";
import { buildSource } from "./support/builds.js";

test("a file is one image, by however many paths it is named", async () => {
  const folder = await buildSource(`import { typeOf } from "typeglass";
    export const kept = typeOf<{ id: string }>();`);
  const [file, link] = [join(folder, "main.js"), join(folder, "../link")];
  symlinkSync(folder, link, "junction");
  const { images } = await listImages(openFiles([folder, relative(".", file), link]));
  expect(images.map((image) => image.file)).toEqual([file]);
});
