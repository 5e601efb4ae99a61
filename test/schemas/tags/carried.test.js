import { expect, test } from "vitest";
import { importProject } from "../../support/project.js";
import { CARRIED, DECLARATIONS, REPORTED, UNTAGGED } from "./cases.js";
import { resultsOf, structureOf } from "./support.js";

const CASES = [...CARRIED, ...UNTAGGED, ...REPORTED];
const results = await resultsOf(
  DECLARATIONS,
  CASES.map(([type]) => `typeOf<${type}>()`),
  { packages: ["kysely"] },
);

test.each(CASES.map((each, i) => [each[0], each, results[i]]))(
  "%s",
  (_, [, structure, tags = [], reason], { type, warnings }) => {
    expect(structureOf(type)).toBe(structure);
    expect(warnings.map(({ code, message }) => `${code} ${message}`)).toEqual(
      tags.map((tag) => expect.stringMatching(`^tag-not-applied @${tag} is not checked here: .*${reason}`)),
    );
  },
);

test("a method's type keeps its tags, wherever its object comes from", async () => {
  const calls = [
    "make<Email>().takes()",
    "make<Email>().list().takes()",
    "made.takes()",
    "(await later<Email>()).takes()",
    "holder.inbox.takes()",
    "ofEmails().takes()",
    "new Inbox<Id<Email>>().takes()",
    "make<string>().takes()",
  ];
  const found = await resultsOf(
    `/** @format email */ type Email = string;
    type Id<T> = T extends unknown ? T : never;
    class Inbox<T> {
      takes(type?: TypeArgument<T>) { return type; }
      list(): Inbox<T[]> { return new Inbox(); }
    }
    const make = <T,>(): Inbox<T> => new Inbox();
    const later = async <T,>(): Promise<Inbox<T>> => new Inbox();
    function ofEmails(): Inbox<Email> { return new Inbox(); }
    const made = make<Email>();
    const holder = { inbox: make<Email>() };`,
    calls,
  );
  const email = "string@format";
  expect(found.map(({ type }) => structureOf(type))).toEqual([
    email,
    `${email}[]`,
    email,
    email,
    email,
    email,
    email,
    "string",
  ]);
  expect(found.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test("carried tags decide checks", async () => {
  const { verdicts } = await importProject(
    {
      "main.ts": `import { is } from "typeglass"; ${DECLARATIONS}
      export const verdicts = [
        ["no", "a@example.com"].map((value) => is<Awaited<ReturnType<typeof load>>>(value)),
        ["norway", "NO"].map((to) => is<Changes<Car>>({ region: { to } })),
        ["", "Jo"].map((name) => is<Insertable<People>>({ name })),
        [0, 1].map((id) => is<Insertable<People>>({ name: "Jo", id })),
        ["no", null].map((mail) => is<Updateable<People>>({ mail })),
      ];`,
    },
    { packages: ["kysely"] },
  );
  expect(verdicts).toEqual(Array.from({ length: 5 }, () => [false, true]));
});
