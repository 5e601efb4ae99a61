import { parse, type TypeArgument } from "typeglass";
import type { Page, Refusal } from "./model.js";

async function read<T>(response: Response, type?: TypeArgument<T>): Promise<T> {
  const text = await response.text();
  if (response.ok) return parse(text, type);
  const isJson = response.headers.get("content-type")?.startsWith("application/json");
  const reasons = isJson
    ? parse<Refusal>(text).issues.map(({ path, message }) => (path ? `${path}: ${message}` : message))
    : [text];
  throw new Error(`${response.status} ${reasons.join("; ")}`);
}

/** The response as a T, with its dates revived. Throws a `CastError` if the server sent anything else. */
export async function getJson<T>(url: string, type?: TypeArgument<T>): Promise<T> {
  return read(await fetch(url), type);
}

/** `Page<T>` is instantiated at run time, from the T that the caller's build filled in. */
export async function getAll<T>(url: string, _type?: TypeArgument<T>): Promise<T[]> {
  return (await getJson<Page<T>>(url)).items;
}

export async function postJson<T>(url: string, body: object, type?: TypeArgument<T>): Promise<T> {
  const headers = { "content-type": "application/json" };
  return read(await fetch(url, { method: "POST", headers, body: JSON.stringify(body) }), type);
}
