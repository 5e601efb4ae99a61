// typeglass run examples/api/main.ts            starts the server, calls it and stops
// typeglass run examples/api/main.ts --serve    keeps it running, on $PORT or a free port

import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { serve } from "@hono/node-server";
import { getAll, getJson, postJson } from "./client.js";
import { Container } from "./container.js";
import type { Clock, Library, MemoryStore, Store } from "./library.js";
import type { Book } from "./model.js";
import { createServer } from "./server.js";
import { readSettings, type Settings } from "./settings.js";

const settings = readSettings();
const container = new Container()
  .provide<Settings>(settings)
  .bind<Store<Book>, MemoryStore<Book>>()
  .provide<Clock>({ now: () => new Date() });

const { fetch } = createServer(container.get<Library>());
const server = serve({ fetch, hostname: "127.0.0.1", port: settings.PORT });
await once(server, "listening");
const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
console.log(`Listening on ${origin}. The API is described at /openapi.json.`);

if (!process.argv.includes("--serve")) {
  const show = (error: Error) => console.log(error.message);
  const emma = { title: "Emma", isbn: "9780141439587", pages: 474, format: "paperback" };

  const { id } = await postJson<Book>(`${origin}/books`, emma);
  const book = await getJson<Book>(`${origin}/books/${id}`);
  console.log(`\n${book.title} was added in ${book.added.getFullYear()}.`);
  const found = await getAll<Book>(`${origin}/books?title=EM&page=1`);
  console.log(`A search for "EM" finds: ${found.map(({ title }) => title)}`);

  console.log("\nThe server refuses a bad book:");
  await postJson<Book>(`${origin}/books`, { ...emma, title: "", pages: 1.5 }).catch(show);

  console.log("\nAnd a bad query:");
  await getAll<Book>(`${origin}/books?page=two`).catch(show);

  console.log("\nThe client notices a response that is not what it expects:");
  await getAll<{ title: string; author: string }>(`${origin}/books`).catch(show);
  server.close();
}
