import { generateText } from "ai";
import { MockLanguageModelV3 } from "ai/test";
import { expect, test } from "vitest";
import { expectToCompile } from "../../support/project.js";
import { exportsOf, projectWith } from "./support.js";

const folder = projectWith(["ai"], {
  "main.ts": `import { Output, tool } from "ai";
    import { parserOf, schemaOf } from "typeglass";
    export interface Trip {
      /** Where to go. */
      city: string;
      leaves: Date;
    }
    export interface Recipe { name: string; /** @minimum 1 */ serves: number }
    export const book = tool({
      inputSchema: parserOf<Trip>(),
      execute: ({ city, leaves }) => \`\${city} in \${leaves.getUTCFullYear()}\`,
    });
    export const output = Output.object({ schema: schemaOf<Recipe>() });`,
  "types.ts": `import { generateObject, generateText, type InferSchema, type InferToolInput, type LanguageModel, tool } from "ai";
    import { coercerOf, parserOf, schemaOf } from "typeglass";
    import { book, output, type Recipe, type Trip } from "./main.js";
    import { typeIs } from "./same.js";

    declare const model: LanguageModel;
    declare const value: unknown;
    tool({ inputSchema: schemaOf<Recipe>(), execute: (input) => typeIs<Recipe>()(input) });
    tool({ inputSchema: parserOf<Trip>(), execute: (input) => typeIs<Trip>()(input) });
    tool({ inputSchema: coercerOf<Trip>(), execute: (input) => typeIs<Trip>()(input) });
    typeIs<Trip>()(value as InferToolInput<typeof book>);
    const schema = schemaOf<Recipe>();
    typeIs<Recipe>()(value as InferSchema<typeof schema>);
    typeIs<Recipe>()((await generateText({ model, prompt: "", output })).output);
    typeIs<Recipe>()((await generateObject({ model, prompt: "", schema })).object);`,
});
const { book, output } = await exportsOf(folder, ["ai"]);

const modelThatSays = (part) =>
  new MockLanguageModelV3({
    doGenerate: {
      content: [part],
      finishReason: { unified: part.type === "text" ? "stop" : "tool-calls" },
      usage: { inputTokens: {}, outputTokens: {} },
      warnings: [],
    },
  });

async function callTool(input) {
  const model = modelThatSays({
    type: "tool-call",
    toolCallId: "1",
    toolName: "book",
    input: JSON.stringify(input),
  });
  const { content } = await generateText({ model, prompt: "Book it", tools: { book } });
  return { outcome: content.at(-1), offered: model.doGenerateCalls[0].tools[0] };
}

test("the ai package infers T for tools and for structured output", () => expectToCompile(folder));

test("a model is told a tool's JSON Schema, and the tool gets a revived input", async () => {
  const { outcome, offered } = await callTool({ city: "Oslo", leaves: "2024-05-31T12:00:00Z" });
  expect(outcome).toMatchObject({ type: "tool-result", output: "Oslo in 2024" });
  expect(offered.inputSchema).toMatchObject({
    type: "object",
    required: ["city", "leaves"],
    properties: { city: { type: "string", description: "Where to go." }, leaves: { format: "date-time" } },
  });
});

test("a bad call becomes an error that names the field", async () => {
  const { outcome } = await callTool({ city: "Oslo", leaves: "soon" });
  expect(outcome.type).toBe("tool-error");
  expect(String(outcome.error)).toContain('"path":["leaves"]');
});

test("structured output is checked", async () => {
  const ask = (recipe) =>
    generateText({
      model: modelThatSays({ type: "text", text: JSON.stringify(recipe) }),
      prompt: "Cook",
      output,
    });
  expect((await ask({ name: "Soup", serves: 2 })).output).toEqual({ name: "Soup", serves: 2 });
  await expect(ask({ name: "Soup", serves: 0 })).rejects.toThrow("did not match schema");
});
