import { createTRPCClient, httpLink } from "@trpc/client";
import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { expect, test } from "vitest";
import { expectToCompile } from "../../support/project.js";
import { exportsOf, faultsOf, projectWith } from "./support.js";

const packages = ["@trpc/server", "@trpc/client"];
const folder = projectWith(packages, {
  "main.ts": `import { initTRPC } from "@trpc/server";
    import { coercerOf, type Defaulted, parserOf, schemaOf } from "typeglass";
    export interface User { id: number; /** @minLength 1 */ name: string }
    export interface Booking { at: Date; seats: bigint; note?: string }
    export interface Search { /** @default 1 */ page: number; text: string }
    export interface Upload { count: number; file: File }
    const { router, procedure } = initTRPC.create();
    export const api = router({
      rename: procedure.input(schemaOf<User>()).output(schemaOf<User>()).mutation(({ input }) => input),
      book: procedure.input(parserOf<Booking>()).mutation(({ input }) => \`\${input.at.getUTCFullYear()} \${input.seats + 1n}\`),
      find: procedure.input(parserOf<Defaulted<Search>>()).query(({ input }) => input.page),
      upload: procedure.input(coercerOf<Upload>()).mutation(async ({ input }) => (await input.file.text()).repeat(input.count)),
    });`,
  "types.ts": `import { createTRPCClient } from "@trpc/client";
    import { type inferRouterInputs, initTRPC } from "@trpc/server";
    import { coercerOf, parserOf, schemaOf } from "typeglass";
    import type { api, Booking, Search, User } from "./main.js";
    import { typeIs } from "./same.js";

    const { procedure } = initTRPC.create();
    procedure.input(schemaOf<User>()).query(({ input }) => typeIs<User>()(input));
    procedure.input(schemaOf<string>()).query(({ input }) => typeIs<string>()(input));
    procedure.input(schemaOf<User | undefined>()).query(({ input }) => typeIs<User | undefined>()(input));
    procedure.input(parserOf<Booking>()).query(({ input }) => typeIs<Booking>()(input));
    procedure.input(coercerOf<Search>()).query(({ input }) => typeIs<Search>()(input));

    declare const inputs: inferRouterInputs<typeof api>;
    typeIs<User>()(inputs.rename);
    typeIs<{ at: string; seats: string; note?: string }>()(inputs.book);

    const client = createTRPCClient<typeof api>({ links: [] });
    typeIs<{ id: number; name: string }>()(await client.rename.mutate({ id: 1, name: "Ada" }));
    await client.find.query({ text: "a" });
    await client.upload.mutate(new FormData());
    // @ts-expect-error The input is required.
    await client.rename.mutate();
    // @ts-expect-error A bigint cannot be sent.
    await client.book.mutate({ at: "2024-05-31", seats: 1n });`,
});
const { api } = await exportsOf(folder, packages);

const errors = [];
const client = createTRPCClient({
  links: [
    httpLink({
      url: "http://localhost/",
      // The router answers in this process, with no socket.
      fetch: (url, init) =>
        fetchRequestHandler({
          endpoint: "/",
          req: new Request(url, init),
          router: api,
          onError: ({ error }) => errors.push(error),
        }),
    }),
  ],
});

test("tRPC infers T for a resolver, and what may be sent for a client", () => expectToCompile(folder));

test("a procedure gets checked, revived and defaulted input", async () => {
  expect(await client.rename.mutate({ id: 1, name: "Ada" })).toEqual({ id: 1, name: "Ada" });
  expect(await client.book.mutate({ at: "2024-05-31", seats: "9007199254740992" })).toBe(
    "2024 9007199254740993",
  );
  expect(await client.find.query({ text: "a" })).toBe(1);
});

test("a procedure takes a form with a file", async () => {
  const form = new FormData();
  form.set("count", "3");
  form.set("file", new File(["ab"], "a.txt"));
  expect(await client.upload.mutate(form)).toBe("ababab");
});

test("bad input is a bad request, whose cause has the issues", async () => {
  await expect(client.rename.mutate({ id: "1", name: "" })).rejects.toMatchObject({
    data: { code: "BAD_REQUEST" },
  });
  expect(faultsOf(errors.at(-1).cause.issues)).toEqual(["id type", "name minLength"]);
});
