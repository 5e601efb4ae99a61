// Whatever a comment, a rule or a conformance in one file adds to a call in another. It starts with no constraint tag
// at all, because the compiler skips some work in such a program.

import { callerParts } from "./parts.js";

const calling = (name, type, file, rest = "null!") => [
  `import { ${name} } from "typeglass"; import type { ${/\w+/.exec(type)} } from "./${file}";
  export default ${name}<${type}>(${rest});`,
];

const commented = (tags, declaration) => tags.map((tag) => `${tag && `/** ${tag} */`}\n${declaration}`);

export const PARTS = {
  ...callerParts({
    search: calling("coerce", "Search", "search"),
    picked: calling("coerce", "Picked", "computed"),
    inherited: calling("validate", "WiderSearch", "computed"),
    item: calling("schemaOf", "Item", "computed", ""),
    boxed: calling("is", "Boxed", "computed"),
    queried: calling("validate", "Queried", "computed"),
    coded: calling("parse", "Booking", "booking"),
    bytes: calling("encode", "Booking", "booking"),
    thrown: calling("typeOf", "Service", "service", ""),
    described: calling("schemaOf", "Article", "article", ""),
    tool: [
      `import { toolOf } from "typeglass"; import { publish } from "./publish"; export default toolOf(publish);`,
    ],
    sampled: calling("sample", "Article", "article", "1"),
    evolving: [
      `import { decode, type Resilient } from "typeglass"; import type { Article } from "./article";
      export default decode<Resilient<Article>>(null!);`,
    ],
  }),

  "unrelated.ts": commented(["", "@minimum 1", "@minimun 1"], "export type Unrelated = number;"),

  "search.ts#import": [
    `import { rule } from "./rules";`,
    `import { other as rule } from "./rules";`,
    `import rule from "./rules";`,
    `import { rule } from "./barrel";`,
  ].map((line) => `${line} import * as rules from "./rules"; import type { Email } from "./email";`),
  "search.ts#whole": commented(["", "@refine whole", "A search."], "export interface Search {"),
  "search.ts#page": commented(["@default 1", "@default 2", "", "@default 1 @minimum 1"], "page: number;"),
  "search.ts#text": commented(
    ["", "@refine rule", '@refine rule "No"', "@refine rules.other", "@normalize tidy"],
    "text: string; to?: Email }",
  ),
  "search.ts#functions": [
    "function tidy(_: string): string { return _.trim(); } const whole = (_: object) => !_;",
    "function tidy(_: string): string { return _; } const whole = (_: unknown) => !_;",
    "const tidy = (_: string) => _; function whole(_: object) { return !_; }",
  ],
  "search.ts#exports": [
    "export { tidy, whole };",
    "export { tidy as renamed, whole };",
    "export { whole }; export default tidy;",
    "export default whole; export { tidy };",
  ],
  "rules.ts#functions": ["string", "unknown", "string", "number"].map(
    (type, i) => `const rule = (_: ${type}) => _ !== ${i}, other = (_: string) => !_;`,
  ),
  "rules.ts#default": ["export default rule;", "export default other;"],
  "rules.ts#exports": ["export { rule, other };", "export { other as rule, rule as other };"],
  "barrel.ts": [`export * from "./rules";`, `export { other as rule } from "./rules";`],

  "email.ts#import": [`import { rule } from "./rules";`, `\n\nimport { rule } from "./barrel";`],
  "email.ts#type": commented(
    ["", "@format email", "@maxLength 9", "@maxLenght 9", "@refine rule"],
    "export type Email = string;",
  ),
  "email.ts#value": [
    "export const to: Email = '';",
    "export const to = '' as Email;",
    "const first: Email = ''; export let to = first;",
    "export const to: string = '';",
  ],
  "helpers.ts#keep": ["T[K]", "T[K] | null", "string", "NonNullable<T[K]>"].map(
    (value) => `export type Keep<T> = { [K in keyof T]: ${value} };`,
  ),
  "helpers.ts#item": ["U", "U[]", "`${U & string}!`", "{ item: U }"].map(
    (result) => `export type ItemOf<T> = T extends (infer U)[] ? ${result} : never;`,
  ),
  "helpers.ts#box": commented(["", "@minItems 1"], "items: T[] }").map(
    (field) => `export interface Box<T> {\n${field}`,
  ),
  "computed.ts#imports": [
    `import type { Search } from "./search"; import type { Email, to } from "./email";
    import type { Box, ItemOf, Keep } from "./helpers";`,
  ],
  "computed.ts#picked": ['Pick<Search, "page" | "text">', "Partial<Search>", "Keep<Search>"].map(
    (type) => `export type Picked = ${type};`,
  ),
  "computed.ts#wider": ["Search", 'Omit<Search, "page">'].map(
    (base) => `export interface WiderSearch extends ${base} { more?: 1 }`,
  ),
  "computed.ts#item": ["ItemOf<Email[]>", 'ItemOf<Search["text"][]>'].map(
    (type) => `export interface Item { item: ${type} }`,
  ),
  "computed.ts#rest": [
    "export interface Boxed { box: Box<Email> } export interface Queried { to: typeof to }",
  ],

  "ticket.ts#class": ["export class Ticket { code = 1 }", "export class Ticket { code = 1; seat = 2 }"],
  "ticket.ts#form": ["string", "number", "{ code: Email }"].map(
    (type) => `import type { Email } from "./email"; export type Form = ${type};`,
  ),
  "booking.ts": ["Ticket", "Ticket[]", "Ticket | Date"].map(
    (type) => `import type { Ticket } from "./ticket"; export interface Booking { ticket: ${type} }`,
  ),
  "coding.ts#imports": [
    `import { type Codable, conform, conform as declare_ } from "typeglass"; import type { Form, Ticket } from "./ticket";
    declare const coding: Codable<Ticket, Form>;`,
    undefined,
  ],
  "coding.ts#call": [
    "",
    "conform<Codable<Ticket, Form>>(null!);",
    "conform<Codable<Date, number>>(null!);",
    "export function register(_ = 0): void { conform<Codable<Ticket, boolean>>(null!); }",
    "export function register(_ = 0): void { declare_(coding); }",
    "export function register(_ = 0): void {}",
  ],

  "slug.ts#slug": commented(
    ["", "A slug.", "@title Slug", '@example "a-b"', "@deprecated"],
    "export type Slug = string;",
  ),
  "slug.ts#state": commented(
    ["", '@fallback "other"', '@fallback "draft"'],
    'export type State = "draft" | "other";',
  ),
  "article.ts#base": commented(["", "The key.", "@readOnly"], "id: string }").map(
    (field) => `import type { Slug, State } from "./slug"; interface Stored {\n${field}`,
  ),
  "article.ts#whole": commented(
    ["", "@title Article", "See {@link Draft}."],
    "export interface Article extends Stored {",
  ),
  "article.ts#heading": commented(
    ["", "@formerly title", "@formerly title, name", "@description The heading."],
    "heading: string; id: string; slugs: Slug[]; state: State }",
  ),
  "article.ts#draft": ["", "export interface Draft {}"],

  "publish.ts#function": commented(
    ["Publishes.", "Publishes it. @param slug Where.", "@param copies How many.", ""],
    "function send(slug: Slug,",
  ).map((head) => `import type { Slug } from "./slug";\n${head}`),
  "publish.ts#parameter": ["copies = 1", "copies = 2", "/** @minimum 1 */ copies: number"],
  "publish.ts#body": ["): void { slug; }", "): void { copies; }", ") { return copies; }"],
  "publish.ts#export": [
    "export { send as publish };",
    "export const publish = send;",
    "/** Another. */\nexport const publish = (_: Slug) => {};",
  ],

  "package.json": [{ sidecar: true }, { docComments: "sidecar" }, {}].map((typeglass) =>
    JSON.stringify({ name: "app", type: "module", typeglass }),
  ),

  "errors.ts#missing": ["{ id = 1 }", '{ id = "" }'].map(
    (body) => `export class Missing extends Error ${body}`,
  ),
  "errors.ts#denied": ["403", "401"].map((status) => `export interface Denied { status: ${status} }`),
  "service.ts#import": [
    `import type { Missing } from "./errors";`,
    `import { Missing } from "./errors";`,
    `import type { Denied as Missing } from "./errors";`,
    "",
  ],
  "service.ts#local": ["1", "2"].map((code) => `interface Busy { code: ${code} }`),
  "service.ts#method": commented(
    [
      "@throws {Missing}",
      "@throws {Busy}",
      '@throws {import("./errors").Denied}',
      "@throws {Missing | Busy} if not",
      "",
    ],
    "load(): void }",
  ).map((member) => `export interface Service {\n${member}`),
};
