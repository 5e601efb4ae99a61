// webpack knows no TypeScript. This does what esbuild-loader would.
import { transformSync } from "esbuild";

export default function strip(text, map) {
  const comment = map
    ? `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`
    : "";
  const result = transformSync(text + comment, {
    loader: "ts",
    sourcemap: true,
    sourcefile: this.resourcePath,
  });
  this.callback(null, result.code, JSON.parse(result.map));
}
