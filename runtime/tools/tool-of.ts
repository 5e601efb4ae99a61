import { issuesOf } from "../casting/casts.js";
import { CastError, type Validation } from "../casting/issue.js";
import type { TypeNode } from "../format/records.js";
import { withDefaults } from "../json/forms/defaults.js";
import { readJson } from "../json/by-records/read.js";
import { messageOf } from "../model/coding.js";
import { isWeakTarget } from "../model/value-tests.js";
import { nodeOfArgument } from "../reflection/type-argument.js";
import type { TypeArgument } from "../reflection/type.js";
import { inputDocumentOf } from "../schema/document/document.js";
import type { JsonSchema, JsonSchemaOptions, Schema } from "../schema/schema.js";
import { convertDocument } from "../schema/targets/convert.js";
import { withoutAbsentKeys } from "./absent-keys.js";
import { calledSignatureOf, toolInputOf, toolObstacle } from "./tool-input.js";

type Callable = (...parameters: never[]) => unknown;
type Input = Record<string, unknown>;

/** A function as a language model is offered it. */
export interface Tool<Result = unknown> {
  readonly name: string;
  /** The function's comment, without its tags. */
  readonly description: string;
  /** Has a key for each parameter. If the only parameter is an object, it describes that object. */
  readonly inputSchema: Schema<Input>;
  /**
   * Takes the model's JSON, as text or as read, or a value that `inputSchema` has made of it. If that does not fit,
   * it rejects with a `CastError` and the function is not called.
   */
  readonly call: (input: unknown) => Promise<Result>;
  /** `call`, under the name that the `ai` package looks for. */
  readonly execute: (input: Input) => Promise<Result>;
}

const refusal = (message: string, code: string): Validation<never> => ({
  issues: [{ message, path: [], expected: "object", code, params: {} }],
});

function inputReader(node: TypeNode): (input: unknown) => Validation<Input> {
  // A framework validates first and then calls with the result, whose dates and maps are no longer JSON.
  const revived = new WeakSet<object>();
  return (input) => {
    if (revived.has(input as object)) {
      const issues = issuesOf(node, input);
      return issues.length > 0 ? { issues } : { value: input as Input };
    }
    let json: unknown;
    try {
      // Models send nothing at all to a tool that needs nothing.
      json = typeof input === "string" ? JSON.parse(input.trim() || "{}") : (input ?? {});
    } catch (error) {
      return refusal(`Invalid JSON: ${messageOf(error)}`, "syntax");
    }
    if (!isWeakTarget(json)) return refusal("Expected an object with a key for each argument", "type");
    const result = readJson<Input>(withoutAbsentKeys(json, [withDefaults(node)]), node);
    if (result.value) revived.add(result.value);
    return result;
  };
}

/** Also what `toolOf` becomes when the function is known at build time, whose name a minifier may then change. */
export function toolWith(callee: Callable, type: TypeNode, writtenName?: string): Tool {
  if (typeof callee !== "function")
    throw new TypeError(`typeglass: toolOf needs a function, but was given ${typeof callee}.`);
  const name = writtenName ?? callee.name.replace(/^(bound )+/, "");
  const obstacle = toolObstacle(type);
  if (obstacle)
    throw new TypeError(
      `typeglass: ${name || "the function"} cannot be a tool, because ${obstacle.reason}. ${obstacle.fix}`,
    );
  const signature = calledSignatureOf(type);
  const { node, whole, argumentsFrom } = toolInputOf(signature);
  const validate = inputReader(node);
  const describe = (side: "input" | "output") => (options?: JsonSchemaOptions) =>
    convertDocument(
      inputDocumentOf(withDefaults(node), side, whole?.notes),
      options?.target,
      options?.libraryOptions?.components as JsonSchema,
    );
  async function call(input: unknown): Promise<unknown> {
    const { value, issues } = validate(input);
    if (issues) throw new CastError(issues, `${name || "the tool"}'s input`);
    return callee(...(argumentsFrom(value) as never[]));
  }
  const jsonSchema = { input: describe("input"), output: describe("output") };
  return {
    name,
    description: signature.notes?.description ?? signature.doc ?? type.record.doc ?? "",
    inputSchema: { "~standard": { version: 1, vendor: "typeglass", validate, jsonSchema } },
    call,
    execute: call,
  };
}

/** Makes a language model's tool from a function and its comment. Bind a method first. */
export function toolOf<Callee extends Callable>(
  callee: Callee,
  type?: TypeArgument<Callee>,
): Tool<Awaited<ReturnType<Callee>>> {
  return toolWith(callee, nodeOfArgument(type, "toolOf")) as Tool<Awaited<ReturnType<Callee>>>;
}
