import {
  box,
  cacheStatistics,
  conformers,
  type LoadedImage,
  loadImage,
  onImageLoad,
  shareCache,
  witnessFor,
} from "typeglass";
import { Money, type Plugin, type Render } from "./api.ts";
import "./basics.ts";

// Arrays do not know their element types, so each value is boxed with its type.
const order = {
  Customer: box<string>("Ada"),
  Placed: box(new Date("2031-03-14")),
  Items: box(["Kettle", "Tea"]),
  Prices: box([new Money(3900, "EUR"), new Money(450, "EUR")]),
  Total: box(new Money(4350, "EUR")),
};

const element = (id: string) => document.getElementById(id) as HTMLElement;

function draw() {
  const rows = Object.entries(order).map(([label, boxed]) => {
    const text = witnessFor<Render<unknown>>(boxed)?.render(boxed.value);
    const row = document.createElement("tr");
    for (const cell of [label, boxed.type.name, text ?? "no renderer"]) row.insertCell().textContent = cell;
    row.cells[2].classList.toggle("missing", text === undefined);
    return row;
  });
  element("order").replaceChildren(...rows);
  const plugins = conformers<Plugin>().map((type) => type.construct().title);
  element("plugins").textContent = plugins.join(", ") || "none";
  const { hits, misses, negatives } = cacheStatistics();
  element("statistics").textContent = `${hits} hits, ${misses} misses, ${negatives} negative answers`;
}

function startWorker() {
  const buffer = shareCache();
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = ({ data }) => (element("worker").textContent = data);
  worker.postMessage(buffer);
  onImageLoad(() => worker.postMessage(buffer));
}

let plugin: LoadedImage | undefined;

async function switchTo(name: string) {
  // Not `DEV`, which is also true in a build whenever NODE_ENV is not "production".
  const url = `${name}-plugin.${import.meta.env.MODE === "development" ? "ts" : "js"}`;
  // If the new plugin fails, the old one stays.
  plugin = await loadImage(url, { replace: plugin });
}

draw();
onImageLoad(draw);
element("load").onclick = () => switchTo("money");
element("replace").onclick = () => switchTo("accounting");
element("unload").onclick = () => plugin?.unload();
try {
  startWorker();
} catch (error) {
  // Without cross-origin isolation, the page works alone and the error says which headers would change that.
  element("worker").textContent = (error as Error).message;
}
