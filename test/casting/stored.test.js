// A library that was published with format version 1 must work with today's runtime. Never rebuild it.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { CastError, demangle, is, typeByName } from "typeglass";
import { expect, test } from "vitest";
import { createProject, repositoryRoot } from "../support/project.js";

const frozen = readFileSync(join(repositoryRoot, "fixtures/sections/version-1/library.js"));
const library = await import(pathToFileURL(join(createProject({ "library.js": frozen }), "library.js")).href);

const ticket = (replies = []) => ({
  id: "T-1",
  status: "open",
  title: "Leak",
  position: [1],
  opened: new Date(),
  owner: new library.Clerk("Ada"),
  votes: new Map([["up", new Set([10n])]]),
  extra: { urgent: true },
  notify() {},
  replies: { items: replies },
});

test("its records are read whole", () => {
  expect(library.ticket.doc).toBe('A "ticket" ~ <b>é</b>.');
  expect(
    library.ticket.fields.map(({ name, optional, type }) => `${name}${optional ? "?" : ""}: ${type.name}`),
  ).toEqual([
    "id: `T-${number}`",
    "status: Status",
    "title: string",
    "priority?: u8",
    "position: [x: number, y?: number, ...labels: string[]]",
    "opened: Date",
    "owner: Clerk | null",
    "votes: Map<string, Set<10n>>",
    "extra: Record<string, boolean>",
    "notify: (text: string) => void",
    "replies: Page<Ticket>",
  ]);
  expect(library.pageOf(library.ticket)).toBe(library.ticket.fields.at(-1).type);
});

test("its mangled names still name its types", () => {
  const name = "$TD16tickets$a1$d0$d06source4PageDQ0_Q1_6Ticket__";
  expect(library.pageOf(library.ticket).mangledName).toBe(name);
  expect(typeByName(name)).toBe(library.pageOf(library.ticket));
  expect(demangle(name, { simplified: true })).toBe("Page<Ticket>");
});

test("its emitted code still finds its helpers", () => {
  const broken = ticket([{ ...ticket(), title: "?", priority: 300 }]);
  expect(
    [ticket([ticket()]), broken].flatMap((each) => [library.isTicket(each), is(each, library.ticket)]),
  ).toEqual([true, true, false, false]);
  expect(library.validateTicket(broken).issues.map(({ path }) => path.join("."))).toEqual([
    "replies.items.0.title",
    "replies.items.0.priority",
  ]);
  expect([{ x: 1 }, { x: 1, y: 2 }].map((each) => library.isExactPoint(each))).toEqual([true, false]);
  expect(() => library.castPoint({ x: -1 })).toThrow(CastError);
  expect(() => library.castPoint({ x: -1 })).toThrow("at least 0");
  expect(() => library.castPoint({ x: 1, tags: [2] })).toThrow("tags[0]");
});
