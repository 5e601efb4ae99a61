import { InspectorError } from "../../problem.js";
import type { Session } from "../process-reader.js";
import { ABSENT, readProperties, type PropertyValue } from "./properties.js";

const STEP = /\[(["'])(?<quoted>.*?)\1\]|(?<bare>[^.[\]]+)\]?/g;

/** Each key of a path, with the part of the path that leads to its owner. */
const stepsOf = (path: string): { key: string; owner: string }[] =>
  [...path.matchAll(STEP)].map(({ groups, index }) => ({
    key: groups?.quoted ?? groups?.bare ?? "",
    owner: path.slice(0, index).replace(/[.[]$/, ""),
  }));

async function globalNamed(session: Session, name: string): Promise<PropertyValue> {
  const { remote } = session;
  const isLexical = /^[\p{ID_Continue}$]+$/u.test(name) && (await remote.lexicalNames()).includes(name);
  const scope = isLexical
    ? await remote.hold(`() => { try { return { ${name} }; } catch { return {}; } }`)
    : remote.global;
  return (await readProperties(session, scope, [name]))[0];
}

/** Follows a path such as `app.orders[0]` or `app["by-name"]`. */
export async function propertyAt(session: Session, path: string): Promise<PropertyValue> {
  const [root, ...steps] = stepsOf(path.replace(/^globalThis\./, ""));
  const missing = `the process has no global ${path}`;
  let property = root ? await globalNamed(session, root.key) : ABSENT;
  if (property === ABSENT) {
    throw new InspectorError(
      "no-global",
      `${missing}. A module's variables are not global; assign the value to globalThis.`,
    );
  }
  for (const { key, owner } of steps) {
    if (typeof property === "string") break;
    property =
      property.objectId && property.type !== "symbol"
        ? (await readProperties(session, property, [key]))[0]
        : ABSENT;
    if (property === ABSENT)
      throw new InspectorError("no-global", `${missing}: ${owner} has no own property ${key}.`);
  }
  return property;
}
