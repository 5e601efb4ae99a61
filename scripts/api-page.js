// Makes docs/api.md from the published declarations. Run it to rewrite the page; a test checks that the page is current.

import { readFileSync, writeFileSync } from "node:fs";
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { Node, Project } from "ts-morph";

const pathOf = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

export const PAGE = pathOf("docs/api.md");

const INTRODUCTION = `# API reference

Everything that the package exports, as it is declared. A last parameter of type \`TypeArgument<T>\` is
[filled in by the build](generics.md): leave it out, or pass a \`Type\`. A name that has no entry here is a helper of the
declarations, and cannot be imported. \`typeglass/abi\` is [for emitted code only](formats.md#emitted-code).

<!-- Written by \`npm run docs\` from the declarations in dist/. Edit their doc comments, not this page. -->
`;

/** The main entry point's sections: a title, the page that explains it, and the parts of runtime/ that it holds. */
const TOPICS = [
  ["Casts", "casts.md", ["casting"]],
  ["JSON and schemas", "schemas.md", ["json", "schema", "model"]],
  ["Input", "input.md", ["input"]],
  ["Tools", "tools.md", ["tools"]],
  ["Samples", "samples.md", ["samples"]],
  ["Reflection", "reflection.md", ["reflection", "mirror"]],
  ["Protocols and images", "protocols.md", ["conformance", "images"]],
  ["Layouts and encoding", "layouts.md", ["layout", "format/layouts.d.ts"]],
  ["Availability", "availability.md", ["availability", "format/availability.d.ts"]],
];
const OTHER_TOPIC = ["Other"];

function topicOf(declaration) {
  const path = relative(pathOf("dist/runtime"), declaration.getSourceFile().getFilePath()).replaceAll(
    sep,
    "/",
  );
  return TOPICS.find(([, , starts]) => starts.some((start) => path.startsWith(start))) ?? OTHER_TOPIC;
}

/** A variable's comment and keyword are on its statement. */
const statementOf = (declaration) =>
  Node.isVariableDeclaration(declaration) ? declaration.getVariableStatementOrThrow() : declaration;

const codeOf = (declaration) =>
  statementOf(declaration)
    .getText()
    .replace(/^(export )?(default )?(declare )?/, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .replace(/^\s*#private;\n/m, "");

/** Outside backticks, `<` would start an HTML tag. */
const asMarkdown = (text) => text.replace(/`[^`]*`|</g, (found) => (found === "<" ? "&lt;" : found));

const commentOf = (declaration) =>
  statementOf(declaration).getJsDocs?.().at(-1)?.getDescription().trim() ?? "";

function entryFor([name, declarations]) {
  const title = name === "default" ? "Default export" : `\`${name}\``;
  const code = (text) => `\`\`\`ts fragment\n${text}\n\`\`\``;
  // Each overload is shown with its own comment.
  const parts = declarations.flatMap((each) => [asMarkdown(commentOf(each)), code(codeOf(each))]);
  return [`### ${title}`, ...parts.filter(Boolean)].join("\n\n");
}

const isType = ([, [first]]) => Node.isInterfaceDeclaration(first) || Node.isTypeAliasDeclaration(first);

/** Values come before types, and each by its name. */
const sorted = (entries) =>
  entries.toSorted((a, b) => isType(a) - isType(b) || a[0].localeCompare(b[0], "en"));

const sectionOf = (title, introduction, entries) =>
  entries.length > 0 ? [`## ${title}`, introduction, ...sorted(entries).map(entryFor)].join("\n\n") : [];

function mainSections(entries) {
  return [...TOPICS, OTHER_TOPIC].flatMap((topic) => {
    const [title, page] = topic;
    const introduction = `From \`typeglass\`.${page ? ` [The guide](${page}) has examples and limits.` : ""}`;
    return sectionOf(
      title,
      introduction,
      entries.filter(([, [first]]) => topicOf(first) === topic),
    );
  });
}

/** For each entry point, its exports as pairs of a name and its declarations. */
function publishedDeclarations() {
  const project = new Project({ skipLoadingLibFiles: true, compilerOptions: { types: [] } });
  const { exports } = JSON.parse(readFileSync(pathOf("package.json"), "utf8"));
  return Object.entries(exports)
    .filter(([path, { types }]) => types && path !== "./abi")
    .map(([path, { types }]) => [`typeglass${path.slice(1)}`, project.addSourceFileAtPath(pathOf(types))])
    .map(([name, file]) => [name, [...file.getExportedDeclarations()]]);
}

export async function apiPage() {
  const homes = new Map();
  const sections = publishedDeclarations().flatMap(([name, entries]) => {
    // Every adapter exports the same `Options`, which is shown once.
    const repeats = entries.filter(([, [first]]) => homes.has(first));
    const own = entries.filter((entry) => !repeats.includes(entry));
    for (const [, [first]] of own) homes.set(first, name);
    const notes = repeats.map(
      ([each, [first]]) => `It also exports \`${each}\`, as \`${homes.get(first)}\` does.`,
    );
    return name === "typeglass" ? mainSections(own) : sectionOf(`\`${name}\``, notes.join(" "), own);
  });
  return format([INTRODUCTION, ...sections].join("\n\n"), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(PAGE, await apiPage());
