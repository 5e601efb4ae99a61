// Types that are computed from tagged ones, each with the structure that it must have.

export const DECLARATIONS = `
import type { ColumnType, Generated, Insertable, Selectable, Updateable } from "kysely";
/** @format email */ type Email = string;
/** @pattern ^http */ type Url = string;
/** @maxLength 9 */ type Short = string;
/** @integer */ type Int = number;
/** @minItems 1 */ type Some<T> = T[];
/** @minProperties 1 */ interface Filled { a?: number }
interface Box<T> { value: T }
interface Crate<T> extends Box<T[]> { label: string }
type Maybe<T> = T | null;
type Pair<A, B = A> = { first: A; second: B };
interface Car {
  /** @pattern ^[A-Z]{2}$ */ region: string;
  /** @minimum 1 */ seats?: number;
}
interface Post { /** @minItems 1 */ words: string[]; author: Email }
interface Tree { /** @minLength 1 */ name: string; children: Tree[] }
interface People {
  /** @minimum 1 */ id: Generated<number>;
  /** @minLength 2 */ name: string;
  mail: Email | null;
  age: ColumnType<Int, string | undefined, never>;
}
declare function load(): Promise<Email>;
declare function send(to: Email, /** @minimum 0 */ retries?: number, ...copies: Url[]): void;
declare function overloaded(a: number): Url;
declare function overloaded(a: string): Email;
declare function generic<T>(a: T): T[];
declare const owner: Email;
declare const boxed: Box<Email>;
declare class Mailer { constructor(from: Email); last(): Url }
function inferred() { return owner; }
type Id<T> = T extends unknown ? T : never;
type Unbox<T> = T extends Box<infer U> ? U : T;
type Changes<T> = { [K in keyof T]: { to: T[K] } };
type Errors<T> = { [K in keyof T]: string };
type Getters<T> = { [K in keyof T as \`get_\${K & string}\`]: T[K] };
type Boxes<T> = { [K in keyof T]: Box<T[K]> };
type DeepPartial<T> = T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
type DeepReadonly<T> = T extends (infer U)[] ? readonly DeepReadonly<U>[] : T extends object ? { readonly [K in keyof T]: DeepReadonly<T[K]> } : T;
type Intersect<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void ? I : never;
type Get<T, P> = P extends \`\${infer H extends keyof T & string}.\${infer R}\` ? Get<T[H], R> : T[P & keyof T];
type Reverse<T> = T extends [infer H, ...infer R] ? [...Reverse<R>, H] : [];
type Sure<T, Keys = keyof T> = { [K in keyof T]: K extends Keys ? NonNullable<T[K]> : T[K] };
type Lengths<T> = T extends string[] ? T[number]["length"][] : T;
type Branded = Email & { brand: 1 };
type Far<T, Steps extends 0[] = []> = Steps["length"] extends 300 ? T[keyof T] : Far<T, [...Steps, 0]>;
type Loaded = Awaited<Promise<Email | null>>;
type Mails = Page<Id<Email>>;
interface Page<T> { items: T[] }
interface Inherited extends Errors<Car> { own: Id<Email> }
type Json<T> = T | Json<T>[];
`;

const [EMAIL, URL] = ["string@format", "string@pattern"];
const CAR = "{region:string@pattern,seats?:number@minimum}";

export const CARRIED = [
  ['Box<Email>["value"]', EMAIL],
  ['Crate<Email>["value"]', `${EMAIL}[]`],
  ['Crate<Email>["value"][number]', EMAIL],
  ['Pair<Email>["second"]', EMAIL],
  ['Pair<Email, Int>["first" | "second"]', `(number@integer|${EMAIL})`],
  ["Car[keyof Car]", "(number@minimum|string@pattern|undefined)"],
  ["[Email, Url][1]", URL],
  ["Record<string, Email>[string]", EMAIL],
  ['Get<{ a: Box<Car> }, "a.value.region">', URL],
  ["Awaited<ReturnType<typeof load>>", EMAIL],
  ["Awaited<Promise<PromiseLike<Email[]>>>", `${EMAIL}[]`],
  ["Loaded", `(null|${EMAIL})`],
  ["Parameters<typeof send>", `[${EMAIL},number@minimum?,...${URL}]`],
  ["Parameters<typeof send>[0]", EMAIL],
  ["ReturnType<typeof overloaded>", EMAIL],
  ["ReturnType<typeof generic<Email>>", `${EMAIL}[]`],
  ['ReturnType<Mailer["last"]>', URL],
  ["ConstructorParameters<typeof Mailer>", `[${EMAIL}]`],
  ["typeof owner", EMAIL],
  ["typeof boxed.value", EMAIL],
  ["Unbox<Box<Email> | Int>", `(number@integer|${EMAIL})`],
  ["Unbox<Crate<Email>>", `${EMAIL}[]`],
  ["Unbox<{ value: Email }>", EMAIL],
  ["Id<Maybe<Email[]>>", `(null|${EMAIL}[])`],
  ["Box<Id<Email>>", `{value:${EMAIL}}`],
  ["Mails", `{items:${EMAIL}[]}`],
  ["Box<Email> extends Box<infer U> ? U : never", EMAIL],
  ["Map<Email, Int> extends ReadonlyMap<infer K, infer V> ? [K, V] : never", `[${EMAIL},number@integer]`],
  ["Set<Email> extends Iterable<infer U> ? U : never", EMAIL],
  ["Record<Email, Int> extends Record<infer K, infer V> ? [K, V] : never", `[${EMAIL},number@integer]`],
  ["1 extends 2 ? Email : Url", URL],
  ["Reverse<[Email, string, Url]>", `[${URL},string,${EMAIL}]`],
  ["Intersect<Pair<Email> | Box<Url>>", `{first:${EMAIL},second:${EMAIL},value:${URL}}`],
  ["Email & Short", "string@format@maxLength"],
  ["Filled & { b: 1 }", "{a?:number,b:1}@minProperties"],
  ["Readonly<Filled>", "{a?:number}@minProperties"],
  ["NoInfer<Email>", EMAIL],
  ["Record<Email, number>", `{[${EMAIL}]:number}`],
  ["{ [key: Int]: Url }", `{[number@integer]:${URL}}`],
  ["Partial<Record<Email, Url>>", `{[${EMAIL}]:(${URL}|undefined)}`],
  ['Record<Car["region"], 1> & { a: 1 }', `{a:1,[${URL}]:1}`],
  ["Record<Branded, 1>", `{[${EMAIL}]:1}`],
  ["keyof Record<Email, 1>", EMAIL],
  ["Changes<Car>", "{region:{to:string@pattern},seats?:{to:(number@minimum|undefined)}}"],
  ["Sure<Car>", CAR],
  ["Getters<Car>", "{get_region:string@pattern,get_seats?:number@minimum}"],
  ['{ [K in keyof Car]: Email }["region"]', EMAIL],
  ["Boxes<[Email, ...Url[]]>", `[{value:${EMAIL}},...{value:${URL}}]`],
  ["Boxes<Some<Email>>", `{value:${EMAIL}}[]@minItems`],
  ["DeepPartial<Box<Car>>", `{value?:${CAR.replace("region", "region?")}}`],
  ["DeepReadonly<Post>", `{author:${EMAIL},words:string[]@minItems}`],
  ['DeepReadonly<Tree>["children"][number]["name"]', "string@minLength"],
  ["[/** @minimum 1 */ number, /** @minLength 1 */ string?]", "[number@minimum,string@minLength?]"],
  ["[first: 1, /** @minimum 1 */ ...rest: number[]]", "[1,...number@minimum]"],
  ["[1, /** @minimum 1 */ ...number[]]", "[1,...number@minimum]"],
  ["[...[Email, Int], ...Array<Url>]", `[${EMAIL},number@integer,...${URL}]`],
  ["Exact<Changes<Pick<Car, 'region'>>>", "{region:{to:string@pattern}}"],
  ["Exact<Box<Id<Email>>>", `{value:${EMAIL}}`],
  ["Selectable<People>", `{age:number@integer,id:number@minimum,mail:(null|${EMAIL}),name:string@minLength}`],
  ["Updateable<People>", `{id?:number@minimum,mail?:(null|${EMAIL}),name?:string@minLength}`],
  ['Insertable<People>["name" | "id"]', "(number@minimum|string@minLength|undefined)"],
];

/** The tag was written for something else, or its type was left out. */
export const UNTAGGED = [
  ["Errors<Car>", "{region:string,seats?:string}"],
  ["Errors<Post> & { a: 1 }", "{a:1,author:string,words:string}"],
  ["Omit<Inherited, 'own'>", "{region:string,seats?:string}"],
  ["{ [K in keyof Car]: { region: string; seats: number }[K] }", "{region:string,seats?:number}"],
  ["{ [K in keyof Post]: Post[K][number] }['words']", "string"],
  ["Post['words'][number]", "string"],
  ["Some<string[]> extends (infer U)[] ? U : never", "string[]"],
  ["Email extends string ? string : never", "string"],
  ["Pair<Email, string>['second']", "string"],
  ["Id<Email | string>", "string"],
  ["Maybe<Email> | string", "(null|string)"],
  ["Email[] | string[]", "string[]"],
  ["Exclude<Email | number, string>", "number"],
  ["Omit<{ a: Id<Email | Url>; b: string }, 'a'>", "{b:string}"],
  ["Pick<Pair<Id<Email | Url>, string>, 'second'>", "{second:string}"],
  ["keyof Car", '("region"|"seats")'],
  ["Email['length']", "number"],
  ["ReturnType<(to: Email) => string>", "string"],
  ["Partial<Errors<Filled>>", "{a?:string}"],
];

/** With the tags that are reported, and words from the reason. */
export const REPORTED = [
  ["Awaited<Promise<Email | Url>>", "string", ["format on Email", "pattern on Url"], "merges"],
  ['Id<Email | "none">', "string", ["format on Email"], "merges"],
  ["Email[] | Url[]", "string[]", ["format on Email", "pattern on Url"], "merges"],
  ["Record<Email | Url, 1>", "{[string]:1}", ["format on Email", "pattern on Url"], "merges"],
  ["Uppercase<Email>", "template", ["format on Email"], "a new string"],
  ["{ id: `id-${Short}` }", "{id:template}", ["maxLength on Short"], "a new string"],
  ["Lengths<Post['words']>", "number[]", ["minItems on words"], "a new string or list"],
  ["Far<Box<Email>>", "string", ["format on Email"], "cannot be followed"],
  ["Far<{ /** @minimum 1 */ a: number }>", "number", ["minimum on a"], "cannot be followed"],
  ["[1, ...Some<2>]", "[1,...2]", ["minItems on Some"], "a new string or list"],
  ["ReturnType<typeof inferred>", "string", ["format on Email"], "inferred"],
  ["Changes<{ /** @minimum 2 */ level: 1 | 2 }>", "{level:{to:(1|2)}}", ["minimum on level"], "literal"],
  ["[/** @minLength 1 */ number]", "[number]", ["minLength on a tuple's element"], "does not fit"],
  ["[/** @minimum one */ number]", "[number]", ["minimum on a tuple's element"], "needs a number"],
];
