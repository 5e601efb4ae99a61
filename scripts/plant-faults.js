// Measures what `typeglass check` finds of faults that are planted in a real project's own expressions. Each puts an
// API that Safari 14 lacks in the place of an older one. The project is copied to a folder beside it, and not changed.
// Usage: node scripts/plant-faults.js <folder with a tsconfig.json>
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Node, Project } from "ts-morph";

const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));
const MOST_OF_A_KIND = 4;

/** By the interface that declares the older member. */
const MEMBERS = {
  "Array.sort": "toSorted",
  "Array.reverse": "toReversed",
  "Array.find": "findLast",
  "Array.findIndex": "findLastIndex",
  "Array.splice": "toSpliced",
  "Array.indexOf": "with",
  "String.trim": "toWellFormed",
  "String.startsWith": "isWellFormed",
  "Set.has": "isSubsetOf",
  "Map.get": "getOrInsert",
  "Object.entries": "groupBy",
  "Promise.resolve": "withResolvers",
  "Promise.all": "try",
  "Array.from": "fromAsync",
  "Math.round": "f16round",
  "JSON.parse": "rawJSON",
  "Element.getBoundingClientRect": "checkVisibility",
  "HTMLOrSVGElement.focus": "computedStyleMap",
};
const GLOBALS = { setTimeout: "requestIdleCallback", isNaN: "structuredClone", WeakMap: "WeakRef" };
const TAGS = { span: "search", div: "dialog" };
const ATTRIBUTES = {
  div: 'popover="auto"',
  button: "inert",
  img: 'fetchPriority="high"',
  input: "onScrollEnd={f}",
};

const declarationOf = (node) => node.getSymbol()?.getDeclarations()[0];
const isBuiltIn = (node) =>
  /\/node_modules\/(?:typescript|@types\/node)\//.test(
    declarationOf(node)?.getSourceFile().getFilePath() ?? "",
  );
const replacing = (text, ...nodes) => nodes.map((node) => [node.getStart(), node.getEnd(), text]);
const after = (node, text) => [[node.getEnd(), node.getEnd(), text]];

/** A receiver of type `any` is taken to be what the member's name suggests. */
function memberFault(callee) {
  const name = callee.getName();
  const keys = Object.keys(MEMBERS).filter((key) => key.endsWith(`.${name}`));
  if (keys.length === 0) return undefined;
  const owner =
    isBuiltIn(callee) &&
    declarationOf(callee)
      .getParent()
      .getName?.()
      ?.replace(/^Readonly|Constructor$/g, "");
  const key = callee.getExpression().getType().isAny() ? keys[0] : `${owner}.${name}`;
  return MEMBERS[key] && [MEMBERS[key], replacing(MEMBERS[key], callee.getNameNode())];
}

/** Each fault that could stand at a node, as its name and its edits. */
function faultsAt(node) {
  if (Node.isJsxOpeningElement(node) || Node.isJsxSelfClosingElement(node)) {
    const name = node.getTagNameNode();
    const [tag, attribute] = [TAGS[name.getText()], ATTRIBUTES[name.getText()]];
    const closing = Node.isJsxOpeningElement(node)
      ? [node.getParent().getClosingElement().getTagNameNode()]
      : [];
    return [
      tag && [tag, replacing(tag, name, ...closing)],
      attribute && [attribute, after(name, ` ${attribute}`)],
    ];
  }
  if (
    Node.isClassDeclaration(node) &&
    node.getNameNode() &&
    node.getHeritageClauses().length + node.getTypeParameters().length === 0
  )
    return [["extends", after(node.getNameNode(), " extends CSSStyleSheet")]];
  if (!Node.isCallExpression(node) && !Node.isNewExpression(node)) return [];
  const [callee, given] = [node.getExpression(), node.getArguments()];
  const name = Node.isPropertyAccessExpression(callee) ? callee.getName() : callee.getText();
  if (name === "Error" && given.length === 1) return [["cause", after(given[0], ", { cause: 1 }")]];
  if (name === "addEventListener" && given.length === 2) return [["signal", after(given[1], ", { signal }")]];
  if (Node.isPropertyAccessExpression(callee)) return [memberFault(callee)];
  return [
    Object.hasOwn(GLOBALS, name) && isBuiltIn(callee) && [GLOBALS[name], replacing(GLOBALS[name], callee)],
  ];
}

/** In a `try`, or as an optional call, the new API might be no fault. */
const mayBeGuarded = (node) =>
  node.compilerNode.questionDotToken ||
  node.getFirstAncestor(
    (each) => Node.isTryStatement(each.getParent()) && each.getParent().getTryBlock() === each,
  );

/** Returns the faults. A file gets one of a kind, and no two are on one line. */
function plant(folder) {
  const counts = new Map();
  const files = new Project({ tsConfigFilePath: `${folder}/tsconfig.json` }).getSourceFiles();
  return files.flatMap((file) => {
    const path = relative(folder, file.getFilePath());
    if (/\.(?:test|spec|stories|d)\.|(?:^|\/)(?:__)?tests?(?:__)?\//.test(path)) return [];
    const faults = [];
    file.forEachDescendant((node) => {
      for (const [kind, edits] of faultsAt(node).filter(Boolean)) {
        const { line } = file.getLineAndColumnAtPos(edits[0][0]);
        const isTaken = faults.some((each) => each.kind === kind || each.line === line);
        if (isTaken || counts.get(kind) === MOST_OF_A_KIND || mayBeGuarded(node)) continue;
        counts.set(kind, (counts.get(kind) ?? 0) + 1);
        faults.push({ path, line, kind, edits });
      }
    });
    const edits = faults.flatMap((each) => each.edits).sort(([a], [b]) => b - a);
    const edit = (text, [start, end, added]) => text.slice(0, start) + added + text.slice(end);
    writeFileSync(file.getFilePath(), edits.reduce(edit, file.getFullText()));
    return faults;
  });
}

const source = resolve(process.argv[2]);
const copy = mkdtempSync(`${source}-planted-`);
try {
  cpSync(source, copy, { recursive: true });
  const faults = plant(copy);
  const flags = ["check", "--targets", "safari 14", "--format", "json"];
  const { stdout } = spawnSync(process.execPath, [CLI, ...flags], {
    cwd: copy,
    encoding: "utf8",
    maxBuffer: 1e8,
  });
  const findings = JSON.parse(stdout).filter(({ code }) => code === "platform-api");
  const missed = faults.filter(({ path, line, kind }) => {
    const name = kind === "extends" ? "CSSStyleSheet" : /\w+/.exec(kind.replace(/^on/, ""))[0];
    return !findings.some(
      (each) => each.file === path && each.line === line && new RegExp(name, "i").test(each.message),
    );
  });
  for (const { path, line, kind } of missed) console.log(`missed ${path}:${line} ${kind}`);
  console.log(
    `Found ${faults.length - missed.length} of ${faults.length} faults, of ${new Set(faults.map(({ kind }) => kind)).size} kinds.`,
  );
} finally {
  rmSync(copy, { recursive: true });
}
