// A React app as a map from paths to text. Eight files in ten are components that never call typeglass, one holds
// model types, and one loads them with `cast`. Every file imports src/shared.ts.

const range = (length) => Array.from({ length }, (_, i) => i);

const SETTINGS = {
  "package.json": JSON.stringify({
    name: "app",
    type: "module",
    browserslist: ["chrome >= 109", "firefox >= 115", "safari >= 15.6"],
  }),
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "es2022",
      lib: ["es2023", "dom", "dom.iterable"],
      module: "esnext",
      moduleResolution: "bundler",
      jsx: "react-jsx",
      skipLibCheck: true,
      noEmit: true,
    },
  }),
};

const SHARED = `export type Id = string;
export interface Audit { createdAt: string; updatedBy?: Id }
export const API_ROOT = "/api";
export const classNames = (...names: (string | false)[]) => names.filter(Boolean).join(" ");
export function formatPrice(cents: number): string {
  return (cents / 100).toFixed(2);
}
`;

export const modelPath = (i) => `src/feature${i}/model.ts`;
export const loaderPath = (i) => `src/feature${i}/api.ts`;
export const componentPath = (i) => `src/feature${i >> 3}/View${i}.tsx`;

function model(i) {
  const parent = i > 0 ? (i - 1) >> 2 : undefined;
  return `import type { Audit, Id } from "../shared";
${parent === undefined ? "" : `import type { Line${parent} } from "../feature${parent}/model";`}

export type Status${i} = "draft" | "sent" | "paid${i}";

export interface Line${i} {
  id: Id;
  /** @minLength 1 */
  title: string;
  cents: number;
  tags?: string[];
}

export interface Order${i} extends Audit {
  id: Id;
  status: Status${i};
  lines: Line${i}[];
  address: { street: string; city: string; zip${i}: string } | null;
  ${parent === undefined ? "" : `origin?: Line${parent};`}
}
`;
}

const loader = (i) => `import { cast } from "typeglass";
import { API_ROOT, type Id } from "../shared";
import type { Order${i} } from "./model";

export async function loadOrder${i}(id: Id) {
  const response = await fetch(\`\${API_ROOT}/orders${i}/\${id}\`);
  if (!response.ok) throw new Error(response.statusText);
  return cast<Order${i}>(await response.json());
}
`;

function component(i, count) {
  const feature = i >> 3;
  const children = [2 * i + 1, 2 * i + 2].filter((each) => each < count);
  return `import { type ChangeEvent, useEffect, useMemo, useState } from "react";
import { classNames, formatPrice } from "../shared";
${children.map((each) => `import { View${each} } from "../feature${each >> 3}/View${each}";`).join("\n")}
import { loadOrder${feature} } from "./api";
import type { Order${feature} } from "./model";

interface Props {
  id: string;
  onSelect?: (id: string) => void;
}

export function View${i}({ id, onSelect }: Props) {
  const [order, setOrder] = useState<Order${feature}>();
  const [search, setSearch] = useState("");
  useEffect(() => {
    loadOrder${feature}(id).then(setOrder, console.error);
  }, [id]);
  const lines = useMemo(
    () => (order?.lines ?? []).filter((line) => line.title.toLowerCase().includes(search)),
    [order, search],
  );
  const total = lines.reduce((sum, line) => sum + line.cents, 0);
  const onChange = (event: ChangeEvent<HTMLInputElement>) => setSearch(event.target.value);
  if (!order) return <p className="loading">Loading</p>;
  return (
    <section className={classNames("view", total > 0 && "filled")}>
      <h2>Orders</h2>
      <input type="search" name="search" value={search} onChange={onChange} />
      <ul>
        {lines.map((line) => (
          <li key={line.id} onClick={() => onSelect?.(line.id)}>
            {line.title}: {formatPrice(line.cents)}
          </li>
        ))}
      </ul>
      ${children.map((each) => `<View${each} id={id} />`).join(" ")}
    </section>
  );
}
`;
}

export function reactApp(fileCount) {
  const features = range(fileCount / 10);
  const count = features.length * 8;
  return {
    ...SETTINGS,
    "main.ts": `export { View0 } from "./src/feature0/View0";\n`,
    "src/shared.ts": SHARED,
    ...Object.fromEntries(features.map((i) => [modelPath(i), model(i)])),
    ...Object.fromEntries(features.map((i) => [loaderPath(i), loader(i)])),
    ...Object.fromEntries(range(count).map((i) => [componentPath(i), component(i, count)])),
  };
}

export const oneCall = () => ({
  ...SETTINGS,
  "main.ts": `import { is } from "typeglass";
interface User { name: string; age?: number; roles: ("admin" | "guest")[] }
console.log(is<User>(JSON.parse("{}")));\n`,
});

/** Each gives a file's new text, which holds `mark` in a place that reaches the output. */
export const EDITS = {
  component: (text, mark) => text.replace(/<h2>\w+/, `<h2>${mark}`),
  statement: (text, mark) => `${text}console.log("${mark}");\n`,
  loader: (text, mark) => text.replace(/new Error\([^)]*\)/, `new Error("${mark}")`),
  model: (text, mark) => text.replace(/ {2}(\w+\?: 1; )?status:/, `  ${mark}?: 1; status:`),
};
