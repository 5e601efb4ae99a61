import { type JsonSchema, schemaOf, type TypeArgument } from "typeglass";
import type { Book, NewBook, Page, Refusal } from "./model.js";

export function openApiDocument(): object {
  const components: Record<string, JsonSchema> = {};

  /** A body of type T. The named types below it are added to `components`, each once. */
  function body<T>(description: string, type?: TypeArgument<T>): object {
    const schema = schemaOf(type)["~standard"].jsonSchema.input({
      target: "openapi-3.0",
      libraryOptions: { components },
    });
    return { description, content: { "application/json": { schema } } };
  }

  const paths = {
    "/books": {
      get: { responses: { 200: body<Page<Book>>("Every book") } },
      post: {
        requestBody: { required: true, ...body<NewBook>("The book to add") },
        responses: { 201: body<Book>("The added book"), 400: body<Refusal>("The body is not a book") },
      },
    },
    "/books/{id}": {
      get: {
        parameters: [{ name: "id", in: "path", required: true, schema: { type: "integer" } }],
        responses: { 200: body<Book>("The book"), 404: body<Refusal>("There is no such book") },
      },
    },
  };
  return {
    openapi: "3.0.3",
    info: { title: "Library", version: "1.0.0" },
    paths,
    components: { schemas: components },
  };
}
