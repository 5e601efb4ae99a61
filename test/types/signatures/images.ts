import { type LoadedImage, loadImage } from "typeglass";
import { typeIs } from "./same.js";

const plugin = await loadImage<{ version: number }>("./plugin.js");
typeIs<number>()(plugin.exports.version);
typeIs<LoadedImage>()(await loadImage(new URL("file:///plugin.js"), { replace: plugin }));
// @ts-expect-error Only an image can be replaced.
await loadImage("./plugin.js", { replace: "./older.js" });
