import { Client } from "@modelcontextprotocol/client";
import { InMemoryTransport } from "@modelcontextprotocol/server";
import { MockLanguageModelV3 } from "ai/test";
import { expect, onTestFinished, test } from "vitest";
import { exportsOf, projectWith } from "../input/packages/support.js";
import { expectToCompile } from "../support/project.js";

const PACKAGES = ["ai", "@modelcontextprotocol/server"];
const folder = projectWith(PACKAGES, {
  "main.ts": `import { McpServer } from "@modelcontextprotocol/server";
    import { generateText, type LanguageModel } from "ai";
    import { toolOf } from "typeglass";

    /**
     * Books a table.
     * @param guests How many will come.
     */
    async function book(guests: number, at: Date, seats?: Set<number>) {
      return \`\${guests} at \${at.getUTCHours()} on \${seats?.size}\`;
    }
    const tool = toolOf(book);
    tool.call satisfies (input: unknown) => Promise<string>;

    export const ask = (model: LanguageModel) => generateText({ model, prompt: "Book it", tools: { book: tool } });

    export const server = new McpServer({ name: "restaurant", version: "1.0.0" });
    server.registerTool(tool.name, tool, async (input) => ({
      content: [{ type: "text", text: await tool.call(input) }],
    }));`,
});
const { ask, server } = await exportsOf(folder, PACKAGES);

const GOOD = { guests: 2, at: "2024-05-31T18:00:00Z", seats: [4, 5] };
const BAD = { ...GOOD, guests: "two" };
const OFFERED = {
  name: "book",
  description: "Books a table.",
  inputSchema: { type: "object", properties: { guests: { description: "How many will come." } } },
};

test("both packages' types take a tool as it is", () => expectToCompile(folder));

test("the ai package offers a tool, calls it, and reports bad arguments", async () => {
  const modelThatSends = (input) =>
    new MockLanguageModelV3({
      doGenerate: {
        content: [{ type: "tool-call", toolCallId: "1", toolName: "book", input: JSON.stringify(input) }],
        finishReason: { unified: "tool-calls" },
        usage: { inputTokens: {}, outputTokens: {} },
        warnings: [],
      },
    });
  const model = modelThatSends(GOOD);
  expect((await ask(model)).toolResults).toMatchObject([{ output: "2 at 18 on 2" }]);
  expect(model.doGenerateCalls[0].tools).toMatchObject([OFFERED]);
  const refused = (await ask(modelThatSends(BAD))).content.at(-1);
  expect([refused.type, String(refused.error)]).toEqual([
    "tool-error",
    expect.stringMatching(/Expected number.*guests/),
  ]);
});

test("an MCP server lists a tool, calls it, and reports bad arguments", async () => {
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = new Client({ name: "guest", version: "1.0.0" });
  await Promise.all([server.connect(far), client.connect(near)]);
  onTestFinished(() => client.close());
  expect((await client.listTools()).tools).toMatchObject([OFFERED]);
  expect((await client.callTool({ name: "book", arguments: GOOD })).content[0].text).toBe("2 at 18 on 2");
  expect(await client.callTool({ name: "book", arguments: BAD })).toMatchObject({
    isError: true,
    content: [{ text: expect.stringMatching(/guests: Expected number/) }],
  });
});
