// What a program must know of a file before anyone reads its types: the files that it brings in and the globals that
// it declares. Patterns find both many times faster than the parser. Where they could be wrong, there is no preview.

export interface Preview {
  /** A text that refers to the same files, in the same order, and declares nothing. */
  readonly text: string;
  /** Every global that the file declares, and perhaps more. An ambient module's name is in double quotes. */
  readonly globals: ReadonlySet<string>;
  /** Those in a `global` block. The file itself finds them without asking the global scope. */
  readonly augmented: readonly string[];
}

const NO_GLOBALS = { globals: new Set<string>(), augmented: [] };

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const MODULE_STATEMENT =
  /(?:import\b[\w$\s{},*]*|export\s+(?:type\s+)?(?:\*[\w$\s]*|\{[\w$\s,]*\}\s*)from\s*)(?:"[^"\\\n]*"|'[^'\\\n]*');?/y;
/** After the imports at the top, anything that could be another reference or a global. Comments count too. */
const MAY_REACH_OUT =
  /^(?:with|assert)\b|\b(?:import(?!\.meta)|require|declare|namespace)\b|\bfrom\s*["'/]|\\u/;

function endOf(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

const afterTrivia = (text: string, start: number): number => endOf(TRIVIA, text, start) ?? start;

/** Only a parser can tell code from JSX text and regular expressions, so the imports must all come first. */
function previewOfSource(text: string): Preview | undefined {
  let end = 0;
  for (let next; (next = endOf(MODULE_STATEMENT, text, afterTrivia(text, end)));) end = next;
  if (end === 0 || MAY_REACH_OUT.test(text.slice(afterTrivia(text, end)))) return undefined;
  return { ...NO_GLOBALS, text: text.slice(0, end) };
}

const COMMENT_OR_STRING =
  /\/\*[^]*?\*\/|\/\/.*|("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`)/g;

const withoutComments = (declarations: string): string => declarations.replace(COMMENT_OR_STRING, " $1");

/** A string, with the word that gives it a meaning; a brace; or a word that declares the name after it. */
const TOKEN =
  /(?:\b(from|import|require|module)\s*(\(?)\s*)?("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\[^])*`)|\bglobal\s*\{|[{}]|\b(interface|type|class|enum|function|namespace|module|var|let|const)\s+(?=([^\s<({:;=,.]+))|\b(?:export|import(?!\s*[(.]|\s*["']))\b/g;

/** After `import`, as in `import Row = Table.Row`, which declares a name and imports nothing. */
const ALIAS = /\s+(?:type\s+)?[\w$]+\s*=(?!\s*require\b)/y;
const PATTERN_VARIABLE = /\b(?:var|let|const)\s*[{[]/;

/** `var a, b`, where a comma in a type is taken for one too. */
const LATER_VARIABLE = /,\s*([\w$]+)/g;

function variablesAfter(code: string, start: number): string[] {
  let [depth, end] = [0, start];
  for (; end < code.length && depth >= 0 && (depth > 0 || code[end] !== ";"); end++)
    depth += code[end] === "{" ? 1 : code[end] === "}" ? -1 : 0;
  let list = code.slice(start, end);
  for (let last; last !== list;)
    [last, list] = [list, list.replace(/\{[^{}]*\}|<[^<>{}]*>|\([^(){}]*\)/g, "")];
  return Array.from(list.matchAll(LATER_VARIABLE), ([, name]) => name);
}

function previewOfDeclarations(text: string): Preview | undefined {
  if (text.includes("resolution-mode") || text.startsWith("#!")) return undefined;
  const code = withoutComments(text);
  if (PATTERN_VARIABLE.test(code)) return undefined;
  const [imports, typeImports, topLevel, augmented, namespaces]: string[][] = [[], [], [], [], []];
  const blocks: ("global" | "module" | "other")[] = [];
  let [isModule, hasAmbientModule, opensModule] = [false, false, false];

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(code));) {
    const { 0: token, 1: verb, 2: bracket, 3: string, 4: keyword, 5: name, index } = match;
    if (token === "}") {
      if (!blocks.pop()) return undefined;
    } else if (token.endsWith("{") && !string) {
      blocks.push(token !== "{" ? "global" : opensModule ? "module" : "other");
      opensModule = false;
    } else if (keyword) {
      const isGlobal = blocks.at(-1) === "global";
      if (blocks.length > 0 && !isGlobal) continue;
      if (/[^\w$]/.test(name) && !/^[*"']/.test(name)) return undefined;
      const isUmd = keyword === "namespace" && /\bas\s+$/.test(code.slice(Math.max(0, index - 40), index));
      const others = /^(?:var|let|const)$/.test(keyword) ? variablesAfter(code, index) : [];
      (isUmd ? namespaces : isGlobal ? augmented : topLevel).push(name, ...others);
    } else if (!string) {
      const isAlias = token === "import" && endOf(ALIAS, code, TOKEN.lastIndex) !== undefined;
      if (isAlias && (blocks.at(-1) ?? "global") === "global") return undefined;
      isModule ||= blocks.length === 0;
    } else if (string[0] === "`") {
      // One template inside another ends the match early.
      if (verb || /\bimport\b|\$\{[^}]*$/.test(string)) return undefined;
    } else if (verb === "module" && !bracket) {
      if (blocks.length > 0 || /[*\\]/.test(string)) return undefined;
      topLevel.push(`"${string.slice(1, -1)}"`);
      hasAmbientModule = true;
      opensModule = code[afterTrivia(code, TOKEN.lastIndex)] === "{";
    } else if (verb === "import" && bracket) typeImports.push(`import ${string};`);
    else if (verb && verb !== "module" && (verb === "require") === Boolean(bracket)) {
      isModule ||= blocks.length === 0;
      const isCollected = blocks.length === 0 || (blocks.join() === "module" && !/^.\.\.?[/"']/.test(string));
      if (isCollected) imports.push(bracket ? `import _ = require(${string});` : `import ${string};`);
    }
  }
  // An augmentation of another module is merged when the checker starts, so it must be there.
  if (blocks.length > 0 || (isModule && hasAmbientModule)) return undefined;
  const isOwnModule = (statement: string): boolean =>
    hasAmbientModule && topLevel.includes(`"${/["'](.*)["']/.exec(statement)?.[1]}"`);
  const statements = [...imports, ...typeImports].filter((statement) => !isOwnModule(statement));
  return {
    text: [text.slice(0, afterTrivia(text, 0)), ...statements, "export {};"].join("\n"),
    globals: new Set([...(isModule ? [] : topLevel), ...augmented, ...namespaces]),
    augmented,
  };
}

export function previewOf(path: string, text: string): Preview | undefined {
  if (/\.d\.(?:[^/]*\.)?[cm]?ts$/.test(path)) return previewOfDeclarations(text);
  return /\.[cm]?tsx?$/.test(path) ? previewOfSource(text) : undefined;
}
