// Makes what compiler/availability/platform/vocabulary.ts describes, from the standard library and @types/node.
import { getLibFiles } from "@ts-morph/common";
import { nodeKeyOf } from "../../dist/compiler/availability/platform/node-keys.js";
import { identifiersIn, nameOf, walk } from "../../dist/compiler/availability/syntax.js";
import { table } from "../../dist/compiler/availability/platform/table.js";
import { ts } from "../../dist/compiler/typescript.js";
import { reachableFrom } from "../../dist/runtime/format/graph.js";
import { nodeTypeFiles, parsed } from "./node-data.js";

/** Syntax makes these, or they are too common to be worth tracing. */
const EVERYWHERE =
  /^(?:Readonly)?(?:Array|String|Object|Function|Number|BigInt|Boolean|Symbol|Promise|RegExp|ImportMeta|Error|Map|Set|Date|TypedArray)$/;

/** Ways to a value that no declaration shows. */
const UNDECLARED = {
  Iterator: ["IteratorObject", "yield"],
  AsyncIterator: ["AsyncIteratorObject", "yield"],
  Window: ["globalThis"],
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

/** For each type: the types that hold or extend it, and the members that give it. */
function trace(files) {
  const holders = new Map(Object.entries(UNDECLARED).map(([name, others]) => [name, new Set(others)]));
  const givers = new Map();
  for (const mention of files.flatMap((file) => identifiersIn(file, (name) => /^[A-Z]\w\w/.test(name)))) {
    if (mention.parent.name === mention && !ts.isPropertyAccessExpression(mention.parent)) continue;
    const holder = holderOf(mention);
    if (!holder || ts.isModuleDeclaration(holder) || !isOutput(mention)) continue;
    if (isType(holder)) addTo(holders, mention.text, nameOf(holder.name));
    else addTo(givers, mention.text, holder);
  }
  return (name) => {
    const reached = reachableFrom([name], (each) =>
      [...(holders.get(each) ?? [])].filter((type) => !EVERYWHERE.test(type)),
    );
    // What makes one value from another is no way to the first.
    const isFirst = ({ parent }) => !reached.has(ts.findAncestor(parent, (node) => node.name)?.name.text);
    const members = [...reached].flatMap((each) => [...(givers.get(each) ?? [])].filter(isFirst));
    // The name of a tag or an event is a source only as a string, and is marked with a quote.
    const wordOf = ({ name: key }) =>
      ts.isStringLiteral(key) ? `"${/\w*/.exec(key.text)}` : nameOf(key.expression ?? key);
    return [...reached, ...members.map(wordOf).filter((word) => word && word !== "prototype")];
  };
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
  const sourcesOf = trace(files);
  const deprecated = deprecatedIn(files);
  const sources = {};
  for (const owner of new Set([...Object.keys(table().owners), ...Object.values(deprecated).flat()])) {
    if (!/\w/.test(owner) || EVERYWHERE.test(owner)) continue;
    const name = owner.split(/[:./]/).at(-1);
    // Code names a module to use it, except for the one that is a global.
    const module = /^node:\w+/.exec(owner)?.[0].replace("node:process", "process").replace("node:", '"');
    const words = module && !owner.includes(".") ? [] : sourcesOf(name);
    sources[owner] = [...new Set([module ?? [], words].flat())].join(" ");
  }
  return { sources, deprecated };
}
