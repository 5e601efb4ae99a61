import { coercerOf, type JsonSchema, schemaOf, type TypeArgument } from "typeglass";
import type { Book, BookPath, BookSearch, NewBook, Page, Refusal } from "./model.js";

/** One parameter for each field of T. */
function parameters<T>(place: "path" | "query", type?: TypeArgument<T>): object[] {
  const { properties, required = [] } = coercerOf(type)["~standard"].jsonSchema.input({
    target: "openapi-3.1",
  }) as { properties: Record<string, JsonSchema>; required?: string[] };
  return Object.entries(properties).map(([name, schema]) => ({
    name,
    in: place,
    required: required.includes(name),
    schema,
  }));
}

export function openApiDocument(): object {
  const components: Record<string, JsonSchema> = {};

  /** A body of type T. The named types below it are added to `components`, each once. */
  function body<T>(description: string, type?: TypeArgument<T>): object {
    const schema = schemaOf(type)["~standard"].jsonSchema.input({
      target: "openapi-3.1",
      libraryOptions: { components },
    });
    return { description, content: { "application/json": { schema } } };
  }

  const paths = {
    "/books": {
      get: {
        parameters: parameters<BookSearch>("query"),
        responses: {
          200: body<Page<Book>>("The books that match"),
          400: body<Refusal>("The query is wrong"),
        },
      },
      post: {
        requestBody: { required: true, ...body<NewBook>("The book to add") },
        responses: { 201: body<Book>("The added book"), 400: body<Refusal>("The body is not a book") },
      },
    },
    "/books/{id}": {
      get: {
        parameters: parameters<BookPath>("path"),
        responses: {
          200: body<Book>("The book"),
          400: body<Refusal>("The id is no whole number"),
          404: body<Refusal>("There is no such book"),
        },
      },
    },
  };
  return {
    openapi: "3.1.0",
    info: { title: "Library", version: "1.0.0" },
    paths,
    components: { schemas: components },
  };
}
