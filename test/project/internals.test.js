// One test for each use of what TypeScript does not publish. After an upgrade, these say what has changed.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as internals from "../../dist/compiler/internals.js";
import { ts } from "../../dist/compiler/typescript.js";
import { repositoryRoot } from "../support/project.js";

const MANIFEST = '{ "name": "twice", "version": "1.0.0" }';
const FILES = {
  "/globals.ts": "interface Array<T> { length: number } interface Shared {}",
  "/main.ts": `import "twice"; import "./inner/other";
    type Unresolved = Missing; type Any = any; type Literal = "a"; const fresh = "a";
    type Small = 1 | 2; type Large = Small | 3;
    class Box<T> { self!: this; item!: T; #secret = 1; "#quoted" = 1; private hidden = 1; get size() { return 1; } }
    interface Pair { a: 1; b: 2 } type Frozen = { readonly [K in keyof Pair as \`\${K}!\`]: 1 };
    declare const key: unique symbol; interface Keyed { [key]: 1 }
    declare function load<T>(value: T): T; const loadPair = load<Pair>; const loaded = load(1 as Small);
    type Wrap<T> = { item: T }; type Wrapped = Wrap<string>; type Item<T> = T extends Wrap<infer U> ? U : never;
    /** First. */ /** Second. */
    interface Noted { /** @inline */ a: 1 }
    /** @throws {{ code: 404 }} */
    declare function fail(): never;
    declare global { interface Added {} }`,
  "/inner/other.ts": `import "twice";`,
  "/node_modules/twice/package.json": MANIFEST,
  "/node_modules/twice/index.d.ts": "export {};",
  "/inner/node_modules/twice/package.json": MANIFEST,
  "/inner/node_modules/twice/index.d.ts": "export {};",
};

const parse = (text, path = "/loose.ts") => ts.createSourceFile(path, text, ts.ScriptTarget.ESNext);
const options = { strict: true, noLib: true, types: [], module: ts.ModuleKind.Preserve };
const program = ts.createProgram(["/globals.ts", "/main.ts"], options, {
  getSourceFile: (path) => parse(FILES[path], path),
  fileExists: (path) => path in FILES,
  readFile: (path) => FILES[path],
  getDefaultLibFileName: () => "",
  getCurrentDirectory: () => "/",
  getCanonicalFileName: (path) => path,
  useCaseSensitiveFileNames: () => true,
});
const checker = program.getTypeChecker();
const main = program.getSourceFile("/main.ts");

const nodeOf = (name) =>
  main.statements
    .flatMap((each) => each.declarationList?.declarations ?? each)
    .find((each) => each.name?.text === name);
const typeOf = (name) => checker.getTypeAtLocation(nodeOf(name).name);
const fieldOf = (name, field) =>
  typeOf(name)
    .getProperties()
    .find((each) => each.name.includes(field));
const printed = (type) => checker.typeToString(type);
const parameterOf = (name) => checker.getTypeAtLocation(nodeOf(name).typeParameters[0]);
const itemOf = (type) => [nodeOf("Item").type, new Map([[parameterOf("Item"), type]]), checker];
const resolvedLoad = () => checker.getResolvedSignature(nodeOf("loaded").initializer);

/** Each gives what it found, and what it should have. */
const CASES = {
  idOf: (idOf) => [new Set(["Pair", "Pair", "Small"].map((name) => idOf(typeOf(name)))).size, 2],
  isErrorType: (is) => [["Unresolved", "Any"].map((name) => is(typeOf(name))), [true, false]],
  regularOf: (regularOf) => [
    [typeOf("Literal").freshType, typeOf("Literal")].map((each) => regularOf(each) === typeOf("Literal")),
    [true, true],
  ],
  namedUnionsIn: (unionsIn) => [unionsIn(typeOf("Large")).map(printed), ["Small"]],
  isThisType: (is) => [
    [1, 0].map((i) => is(checker.getTypeFromTypeNode(nodeOf("Box").members[i].type))),
    [false, true],
  ],
  mappedTypeParts: (partsOf) => [
    (typeOf("Frozen").getProperties(), Object.values(partsOf(typeOf("Frozen"))).map(printed)),
    ["keyof Pair", "Pair"],
  ],
  instantiatingNodeOf: (find) => [find(typeOf("loadPair")).getText(), "load<Pair>"],
  modifiersOf: (modifiersOf) => [modifiersOf(fieldOf("Box", "hidden")), ts.ModifierFlags.Private],
  isPrivateName: (is) => [["secret", "quoted"].map((name) => is(fieldOf("Box", name))), [true, false]],
  isReadonly: (is) => [
    [fieldOf("Frozen", "a"), fieldOf("Box", "size"), fieldOf("Pair", "a")].map(is),
    [true, true, false],
  ],
  keyTypeOf: (keyTypeOf) => [printed(keyTypeOf(fieldOf("Keyed", "key"))), "unique symbol"],
  symbolOfDeclaration: (symbolOf) => [symbolOf(nodeOf("Box")).name, "Box"],
  isInstantiatedSignature: (is) => [
    [resolvedLoad(), typeOf("load").getCallSignatures()[0]].map(is),
    [true, false],
  ],
  syntaxErrorsOf: (errorsOf) => [[parse("type A = ;"), main].map((file) => errorsOf(file).length), [1, 0]],
  instantiate: (instantiate) => [
    printed(instantiate(typeOf("Wrap"), [parameterOf("Wrap")], [typeOf("Pair")], checker)),
    "Wrap<Pair>",
  ],
  instantiateLike: (like) => [printed(like(parameterOf("Wrap"), typeOf("Wrapped"), checker)), "string"],
  mappedKeyOf: (keyOf) => [printed(keyOf(fieldOf("Frozen", "a!"))), '"a"'],
  isMappedProperty: (is) => [[fieldOf("Frozen", "a"), fieldOf("Pair", "a")].map(is), [true, false]],
  arrayTypeOf: (arrayOf) => [printed(arrayOf(typeOf("Pair"), checker)), "Pair[]"],
  inferDeclarationsOf: (find) => [find(nodeOf("Item").type).map((each) => each.getText()), ["infer U"]],
  branchesTaken: (taken) => [
    ["Wrapped", "Pair"].map((name) => taken(...itemOf(typeOf(name)))),
    [
      { isTrue: true, isFalse: false },
      { isTrue: false, isFalse: true },
    ],
  ],
  inferredType(inferred) {
    const [node, ...rest] = itemOf(typeOf("Wrapped"));
    return [printed(inferred(node, node.extendsType.typeArguments[0], ...rest)), "string"];
  },
  typeArgumentsOfCall: (argumentsOf) => [argumentsOf(resolvedLoad(), checker).map(printed), ["Small"]],
  matchFiles(match) {
    const list = (folder) =>
      folder === "/app"
        ? { files: ["a.ts", "b.js"], directories: ["out"] }
        : { files: ["c.ts"], directories: [] };
    return [
      match("/app", [".ts"], ["out"], ["**/*"], true, "/", undefined, list, (path) => path),
      ["/app/a.ts"],
    ];
  },
  bindSourceFile(bind) {
    const file = parse("class Late {}");
    bind(file, options);
    return [internals.symbolOfDeclaration(file.statements[0]).name, "Late"];
  },
  createChecker(create) {
    const has = (files) =>
      Boolean(
        create({ ...program, getSourceFiles: () => files }).resolveName(
          "Shared",
          undefined,
          ts.SymbolFlags.Type,
          false,
        ),
      );
    return [
      [has([]), has([program.getSourceFile("/globals.ts")])],
      [false, true],
    ];
  },
  /** The lazy checker also counts on knowing every name that is looked up before it can watch. */
  async globalsOf(globalsOf) {
    const { STARTING_GLOBALS } = await import("../../dist/compiler/project/program/lazy-checker.js");
    const { get } = Map.prototype;
    const lookUps = [];
    Map.prototype.get = function (key) {
      lookUps.push([this, key]);
      return get.call(this, key);
    };
    const empty = internals.createChecker({ ...program, getSourceFiles: () => [] });
    const atStart = [...lookUps];
    empty.resolveName("Later", main, ts.SymbolFlags.Type, false);
    Map.prototype.get = get;
    const namesIn = (list) => list.flatMap(([table, key]) => (table === globalsOf(empty) ? key : []));
    const unknown = namesIn(atStart).filter((name) => !STARTING_GLOBALS.includes(name));
    return [
      [unknown, namesIn(atStart).includes("Array"), namesIn(lookUps).at(-1)],
      [[], true, "Later"],
    ];
  },
  takePlaceOf(takePlaceOf) {
    const file = parse(
      `import * as other from "./inner/other"; declare global { interface Late {} }`,
      "/main.ts",
    );
    takePlaceOf(main, file, [file.statements[1].name]);
    const late = internals.createChecker({
      ...program,
      getSourceFiles: () => [program.getSourceFile("/inner/other.ts"), file],
    });
    const found = [
      late.getSymbolAtLocation(file.statements[0].moduleSpecifier),
      late.resolveName("Late", undefined, ts.SymbolFlags.Type, false),
    ];
    return [found.map((each) => each?.name), ['"/inner/other"', "Late"]];
  },
  hasAugmentations: (has) => [[main, program.getSourceFile("/globals.ts")].map(has), [true, false]],
  withoutRedirect: (without) => [
    without(program.getSourceFile("/inner/node_modules/twice/index.d.ts")).fileName,
    "/node_modules/twice/index.d.ts",
  ],
  markAsModule(mark) {
    const file = parse("let a;");
    return [
      [ts.isExternalModule(file), (mark(file), ts.isExternalModule(file))],
      [false, true],
    ];
  },
  attachedCommentsOf: (commentsOf) => [
    commentsOf(nodeOf("Noted")).map(({ comment }) => comment),
    ["First.", "Second."],
  ],
  parseDocComment(parseComment) {
    const [member] = nodeOf("Noted").members;
    const [tag] = parseComment(member, ts.getTrailingCommentRanges(main.text, member.pos)[0]).tags;
    return [
      [tag.tagName.text, tag.parent.parent === member],
      ["inline", true],
    ];
  },
  instantiateLikeSignature: (instantiate) => [
    printed(instantiate(parameterOf("load"), resolvedLoad(), checker)),
    "Small",
  ],
  bindCommentType(bind) {
    const { type } = ts.getJSDocTags(nodeOf("fail"))[0].typeExpression;
    bind(type);
    return [
      checker
        .getTypeFromTypeNode(type)
        .getProperties()
        .map(({ name }) => name),
      ["code"],
    ];
  },
  hasDocComment: (has) => [["Noted", "Pair"].map((name) => has(nodeOf(name))), [true, false]],
};

test("each has a test here", () => {
  expect(Object.keys(internals).sort()).toEqual(Object.keys(CASES).sort());
});

test.each(Object.keys(CASES))("%s", async (name) => {
  const [found, expected] = await CASES[name](internals[name]);
  expect(found).toEqual(expected);
});

test("no other file casts its way past the public types", () => {
  const folder = join(repositoryRoot, "compiler");
  const casting = readdirSync(folder, { recursive: true }).filter(
    (path) =>
      path.endsWith(".ts") &&
      /\bas unknown as\b|@ts-(?:ignore|expect-error)/.test(readFileSync(join(folder, path), "utf8")),
  );
  expect(casting).toEqual(["internals.ts"]);
});
