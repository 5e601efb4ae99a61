import { readFileSync } from "node:fs";

const PACKAGES = {
  Ajv: "ajv",
  ArkType: "arktype",
  avsc: "avsc",
  ESLint: "eslint",
  msgpackr: "msgpackr",
  protobufjs: "protobufjs",
  TypeBox: "@sinclair/typebox",
  typia: "typia",
  Valibot: "valibot",
  Zod: "zod",
};

const UNVERSIONED_PEER = new RegExp(`\\b(${Object.keys(PACKAGES).join("|")})\\b(?! \\d+\\.\\d+\\.)`, "g");

function versionOf(peer) {
  const manifest = new URL(`../node_modules/${PACKAGES[peer]}/package.json`, import.meta.url);
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}

/** Gives each peer that a text names the version that is installed: "Zod" becomes "Zod 4.6.7". */
export const withVersions = (text) => text.replace(UNVERSIONED_PEER, (peer) => `${peer} ${versionOf(peer)}`);
