// Makes what compiler/availability/platform/vocabulary.ts describes, from the standard library and @types/node.
import { getLibFiles } from "@ts-morph/common";
import { nodeKeyOf } from "../../dist/compiler/availability/platform/node-keys.js";
import { identifiersIn, nameOf } from "../../dist/compiler/availability/references/syntax.js";
import { table } from "../../dist/compiler/availability/platform/table.js";
import { ts } from "../../dist/compiler/typescript.js";
import { walk } from "../../dist/compiler/walk.js";
import { nodeTypeFiles, parsed } from "./node-data.js";

/** Syntax makes these, or they are too common to be worth tracing. */
const EVERYWHERE =
  /^(?:Readonly)?(?:Array|String|Object|Function|Number|BigInt|Boolean|Symbol|Promise|RegExp|ImportMeta|Error|Map|Set|Date|TypedArray|)$/;

/** Ways to a value that no declaration shows. */
const UNDECLARED = {
  Iterator: ["IteratorObject:", ":yield"],
  AsyncIterator: ["AsyncIteratorObject:", ":yield"],
  Window: [":globalThis"],
};

const addTo = (map, key, value) => (map.get(key) ?? map.set(key, new Set()).get(key)).add(value);

const isType = (node) =>
  ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isTypeAliasDeclaration(node);

/** Whether the platform hands out a value of the type at this place, as opposed to taking one. */
function isOutput(node) {
  let isHandedOut = true;
  for (; node; node = node.parent) {
    if (!ts.isParameter(node)) continue;
    if (nameOf(node.name) === "this") return false;
    // A named type of function is a callback's, whose parameters are handed out.
    const isOfCallback =
      ts.isCallSignatureDeclaration(node.parent) || ts.isTypeAliasDeclaration(node.parent.parent);
    if (!isOfCallback) isHandedOut = !isHandedOut;
  }
  return isHandedOut;
}

/** The member or the type that a mention is part of. A loop uses `[Symbol.iterator]` but never holds its result. */
function holderOf(mention) {
  const { parent: reference } = mention;
  return ts.findAncestor(reference.parent, (node) => {
    if (!node.name || ts.isParameter(node) || ts.isTypeParameterDeclaration(node)) return false;
    return !ts.isComputedPropertyName(node.name) || node.type === reference;
  });
}

/** Code names a module to use it, except for the one that is a global. */
const moduleWord = (specifier) => /^(?:node:)?(\w+)/.exec(specifier)[1].replace(/^(?!process$)/, '"');

/** The way to a member: a value of what declares it, and its name. That of a tag or an event is a string. */
function wayThrough({ name, parent }) {
  const container = ts.findAncestor(parent, (node) => node.name && !ts.isParameter(node));
  const word = ts.isStringLiteral(name)
    ? `"${/\w*/.exec(name.text)}`
    : (nameOf(name.expression ?? name) ?? "");
  if (container && ts.isStringLiteral(container.name)) return `${moduleWord(container.name.text)}:${word}`;
  return `${container && container.name.text !== "global" ? (nameOf(container.name) ?? "") : ""}:${word}`;
}

/** For each type, the ways to a value of it: the types that hold or extend it, and the members that give it. */
function trace(files) {
  const ways = new Map(Object.entries(UNDECLARED).map(([name, others]) => [name, new Set(others)]));
  for (const mention of files.flatMap((file) => identifiersIn(file, (name) => /^[A-Z]\w\w/.test(name)))) {
    const { parent, text } = mention;
    if (parent.name === mention && !ts.isPropertyAccessExpression(parent)) {
      const module = ts.findAncestor(
        parent,
        (node) => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
      );
      // A default import may give a class any name.
      if (module && ts.isClassLike(parent)) addTo(ways, text, `${moduleWord(module.name.text)}:`);
      continue;
    }
    const holder = holderOf(mention);
    if (!holder || ts.isModuleDeclaration(holder) || !isOutput(mention)) continue;
    if (!isType(holder)) addTo(ways, text, wayThrough(holder));
    else if (!EVERYWHERE.test(holder.name.text)) addTo(ways, text, `${holder.name.text}:`);
  }
  return ways;
}

function deprecatedIn(files) {
  const owners = new Map();
  const visit = (node) => {
    if (!node.jsDoc?.at(-1).tags?.some(({ tagName }) => tagName.text === "deprecated")) return;
    const declaration = ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node;
    const holder = ts.findAncestor(node.parent, (each) => each.name && !ts.isModuleDeclaration(each));
    const holderName = holder && nameOf(holder.name).replace(/(.)Constructor$/, "$1");
    const name = declaration.name && nameOf(declaration.name);
    // A page's `name`, `status` and `event` are spelled by most files, and nearly always mean something else.
    const isPlainWord = ts.isVariableStatement(node) && /^[a-z]+$/.test(name);
    const owner = nodeKeyOf(declaration)?.owner ?? holderName ?? (isPlainWord ? "Window" : "");
    if (name ?? holderName) addTo(owners, name ?? `new ${holderName}`, name ? owner : "");
  };
  for (const file of files) walk(file, visit);
  return Object.fromEntries([...owners].map(([name, set]) => [name, [...set]]));
}

export default function makeVocabulary() {
  const library = getLibFiles().filter(({ fileName }) => !/webworker|scripthost/.test(fileName));
  const files = [...library.map(({ fileName, text }) => parsed(fileName, text)), ...nodeTypeFiles()];
  const ways = trace(files);
  const deprecated = deprecatedIn(files);
  for (const owner of [...Object.keys(table().owners), ...Object.values(deprecated).flat()]) {
    if (owner.startsWith("<")) continue;
    const [outer, inner] = owner.split(".");
    if (inner) addTo(ways, owner, `${inner}:`);
    if (outer.startsWith("node:")) addTo(ways, owner, `${moduleWord(outer)}:`);
  }
  const lists = [...ways].map(([type, all]) => [
    type,
    [...all].filter((way) => !way.startsWith(`${type}:`)).join(" "),
  ]);
  return { everywhere: EVERYWHERE.source, ways: Object.fromEntries(lists), deprecated };
}
