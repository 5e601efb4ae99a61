// The elements, attributes and event handlers that JSX can spell. Nothing here loads the compiler.

import { type Feature, instanceFeature } from "./feature.js";
import { ANY_ELEMENT, elementOwner, ITSELF, supportOf, table } from "./table.js";

/** React's names that are not the attribute's or the event's in another case. */
const SPELLINGS: Readonly<Record<string, string>> = {
  classname: "class",
  htmlfor: "for",
  acceptcharset: "accept-charset",
  httpequiv: "http-equiv",
  ondoubleclick: "ondblclick",
};

/** The name in the table, for an attribute as JSX spells it. */
export function attributeKey(written: string): string {
  const name = written.replace(/^(on[A-Z]\w+?)(?<!Pointer)Capture$/, "$1").toLowerCase();
  return Object.hasOwn(SPELLINGS, name) ? SPELLINGS[name] : name;
}

export function elementFeature(tag: string): Feature | undefined {
  const support = supportOf(elementOwner(tag), ITSELF);
  if (!support) return undefined;
  const id = `<${tag}>`;
  const ownInterface = `HTML${tag[0].toUpperCase()}${tag.slice(1)}Element`;
  const provenBy = new RegExp(`^${ownInterface}(?:#|$)`, "i");
  return { id, name: `the ${id} element`, polyfills: [id, ownInterface], support, provenBy };
}

function ownerOf(tag: string, key: string): string | undefined {
  return [elementOwner(tag), ANY_ELEMENT].find((owner) => supportOf(owner, key));
}

/** `key` is an attribute, or `attribute=value`. */
function attributeFeature(tag: string, key: string): Feature | undefined {
  const owner = ownerOf(tag, key);
  const support = owner && supportOf(owner, key);
  if (!support) return undefined;
  const [attribute, value] = key.split("=");
  const written = value ? `${attribute}="${value}"` : `the ${attribute} attribute`;
  return {
    id: `${owner}#${key}`,
    name: owner === ANY_ELEMENT ? written : `${written} of <${tag}>`,
    polyfills: [`<${tag}>.${key}`, key, ...(value ? [] : [`HTMLElement.${attribute}`])],
    support,
    within: value ? attributeFeature(tag, attribute)?.support : elementFeature(tag)?.support,
    // `"popover" in HTMLElement.prototype` is the usual test, and `popoverTargetElement` reflects `popovertarget`.
    provenBy: value ? undefined : new RegExp(`^(?:HTML\\w*)?Element#${attribute}(?:Element)?$`, "i"),
  };
}

/** The values of an attribute that are features of their own, such as `date` for an input's `type`. */
export const listedValues = (tag: string, attribute: string): string[] =>
  [elementOwner(tag), ANY_ELEMENT].flatMap((owner) =>
    Object.keys(table().owners[owner] ?? {}).flatMap((key) =>
      key.startsWith(`${attribute}=`) ? key.slice(attribute.length + 1) : [],
    ),
  );

/** The attribute itself, then each of these values. `attribute` is a key of the table. */
export function attributeFeatures(tag: string, attribute: string, values: readonly string[]): Feature[] {
  const keys = [attribute, ...values.map((value) => `${attribute}=${value}`)];
  const handler = attribute.startsWith("on")
    ? instanceFeature(["HTMLElement", "Element"], `${attribute.slice(2)}_event`)
    : undefined;
  return handler ? [handler] : keys.flatMap((key) => attributeFeature(tag, key) ?? []);
}
