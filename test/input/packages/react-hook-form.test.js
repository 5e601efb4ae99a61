import { join } from "node:path";
import { afterAll, beforeEach, expect, test } from "vitest";
import { launchChromium } from "../../support/browser.js";
import { eventually } from "../../support/eventually.js";
import { bundle, expectToCompile } from "../../support/project.js";
import { projectWith } from "./support.js";

const folder = projectWith(
  ["react", "react-dom", "react-hook-form", "@hookform/resolvers", "@types/react", "@types/react-dom"],
  {
    "model.ts": `import type { Fault } from "typeglass";
      export const trimmed = (text: string) => text.trim();
      export const repeated = (form: SignUp): true | Fault =>
        form.password === form.again || { path: ["again"], code: "repeated", message: "Type it again" };
      /** @refine repeated */
      export interface SignUp {
        /**
         * @normalize trimmed
         * @minLength 2
         */
        name: string;
        /** @minLength 8 */
        password: string;
        again: string;
        /** @minimum 18 */
        age: number;
        starts: Date;
        plan: "free" | "team";
        news: boolean;
        address?: { city: string; floor: number };
      }`,
    // The resolver keeps only an issue's message, so the schema is wrapped to translate before that.
    "german.ts": `import type { Issue, Schema } from "typeglass";
      const WORDS: Record<string, (params: Issue["params"]) => string> = {
        required: () => "Pflichtfeld",
        type: () => "Ungültig",
        minLength: (params) => \`Mindestens \${params?.limit} Zeichen\`,
        minimum: (params) => \`Mindestens \${params?.limit}\`,
        repeated: () => "Bitte wiederholen",
      };
      const translate = (issue: Issue) => ({ ...issue, message: WORDS[issue.code ?? ""]?.(issue.params) ?? issue.message });
      export const inGerman = <T, Input>({ "~standard": standard }: Schema<T, Input>): Schema<T, Input> => ({
        "~standard": {
          ...standard,
          validate(value) {
            const result = standard.validate(value);
            return result.issues ? { issues: result.issues.map(translate) } : result;
          },
        },
      });`,
    "main.tsx": `import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
      import { createRoot } from "react-dom/client";
      import { type FieldPath, useForm } from "react-hook-form";
      import { type Coercible, coercerOf } from "typeglass";
      import { inGerman } from "./german.js";
      import type { SignUp } from "./model.js";

      function Form() {
        const { register, handleSubmit, getFieldState, formState } = useForm({
          resolver: standardSchemaResolver(inGerman(coercerOf<SignUp>())),
        });
        const row = (name: FieldPath<Coercible<SignUp>>, type: string) => (
          <p>
            <label>{name} <input type={type} {...register(name)} /></label>{" "}
            <output name={name}>{getFieldState(name, formState).error?.message}</output>
          </p>
        );
        return (
          <form noValidate onSubmit={handleSubmit((sent) => Object.assign(window, { sent }))}>
            {row("name", "text")}{row("password", "password")}{row("again", "password")}{row("age", "text")}
            {row("starts", "date")}{row("news", "checkbox")}{row("address.city", "text")}{row("address.floor", "number")}
            <select {...register("plan")}><option>free</option><option>team</option></select> <button>Send</button>
          </form>
        );
      }
      createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);`,
    "types.ts": `import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
      import { type FieldPath, useForm } from "react-hook-form";
      import { type Coercible, coercerOf, schemaOf } from "typeglass";
      import type { SignUp } from "./model.js";
      import { typeIs } from "./same.js";

      const resolver = standardSchemaResolver(coercerOf<SignUp>());
      const form = useForm({ resolver, defaultValues: { age: "", plan: "", news: false } });
      form.handleSubmit((sent) => typeIs<SignUp>()(sent));
      typeIs<number | string | undefined>()(form.watch("age"));
      typeIs<string | undefined>()(form.formState.errors.address?.floor?.message);
      declare const name: FieldPath<Coercible<SignUp>>;
      typeIs<keyof SignUp | "address.city" | "address.floor">()(name);
      // @ts-expect-error No such field.
      form.register("aeg");
      useForm<Coercible<SignUp>, unknown, SignUp>({ resolver });
      useForm({ resolver: standardSchemaResolver(schemaOf<SignUp>()) }).handleSubmit((sent) => typeIs<SignUp>()(sent));`,
  },
  { jsx: "react-jsx" },
);
await bundle(folder, { entryPoints: ["main.tsx"], platform: "browser", format: "iife", minify: true });

const browser = await launchChromium();
afterAll(() => browser.close());
let page;

beforeEach(async () => {
  // Far from UTC, so that a date read in the local zone would show.
  page = await browser.newPage({ timezoneId: "Pacific/Auckland" });
  await page.addScriptTag({ path: join(folder, "out/main.js") });
  return () => page.close();
});

async function submit(values) {
  for (const [name, text] of Object.entries(values)) await page.fill(`input[name="${name}"]`, text);
  await page.click("button");
}

const messages = () =>
  page.$$eval("output:not(:empty)", (all) =>
    Object.fromEntries(all.map((each) => [each.name, each.textContent])),
  );
const sent = () => page.evaluate(() => window.sent);

const ada = { name: " Ada ", password: "analytical", again: "analytical", age: "36", starts: "2024-05-31" };
const read = {
  ...ada,
  name: "Ada",
  age: 36,
  starts: new Date("2024-05-31T00:00Z"),
  plan: "free",
  news: false,
};

test("react-hook-form infers the fields' names, and T for the submit handler", () => expectToCompile(folder));

test("messages are translated from codes and params, each beside its field", async () => {
  await submit({ name: " A ", password: "short", age: "17", "address.city": "Oslo" });
  await eventually(messages).toEqual({
    name: "Mindestens 2 Zeichen",
    password: "Mindestens 8 Zeichen",
    age: "Mindestens 18",
    starts: "Pflichtfeld",
    "address.floor": "Pflichtfeld",
  });
  await submit({ ...ada, age: "1,5", "address.floor": "2" });
  await eventually(messages).toEqual({ age: "Ungültig" });
  expect(await sent()).toBeUndefined();
});

test("two passwords are compared, and a group that is left blank is absent", async () => {
  await submit({ ...ada, again: "analytic" });
  await eventually(messages).toEqual({ again: "Bitte wiederholen" });
  await submit(ada);
  await eventually(sent).toStrictEqual(read);
  expect(await messages()).toEqual({});
});

test("the handler gets a number, a boolean, a date and a choice", async () => {
  await page.check("input[name=news]");
  await page.selectOption("select", "team");
  await submit({ ...ada, "address.city": "Oslo", "address.floor": "2" });
  await eventually(sent).toStrictEqual({
    ...read,
    plan: "team",
    news: true,
    address: { city: "Oslo", floor: 2 },
  });
});
