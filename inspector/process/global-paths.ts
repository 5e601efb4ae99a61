import { InspectorError } from "../problem.js";
import type { Session } from "./process-reader.js";
import { ABSENT, readSlots, type Slot } from "./slots.js";

/** Follows a path such as `app.orders[0]`. */
export async function slotAt(session: Session, path: string): Promise<Slot> {
  const [root = "", ...steps] = path
    .replace(/^globalThis\./, "")
    .split(/[.[\]]+/)
    .filter(Boolean);
  const { remote } = session;
  const isLexical = /^[\p{ID_Continue}$]+$/u.test(root) && (await remote.lexicalNames()).includes(root);
  const scope = isLexical
    ? await remote.hold(`() => { try { return { ${root} }; } catch { return {}; } }`)
    : remote.global;
  let [slot] = await readSlots(session, scope, [root]);
  for (const step of steps) {
    if (typeof slot === "string") break;
    slot = slot.objectId && slot.type !== "symbol" ? (await readSlots(session, slot, [step]))[0] : ABSENT;
  }
  if (slot !== ABSENT) return slot;
  throw new InspectorError(
    "no-global",
    `the process has no global ${path}. A module's variables are not global; assign the value to globalThis.`,
  );
}
