import { sValidator } from "@hono/standard-validator";
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { schemaOf, stringify, type TypeArgument } from "typeglass";
import type { Library } from "./library.js";
import type { Book, NewBook, Page, Refusal } from "./model.js";
import { openApiDocument } from "./openapi.js";

/** Only the fields that T declares leave the server. */
function reply<T>(
  context: Context,
  status: ContentfulStatusCode,
  value: T,
  type?: TypeArgument<T>,
): Response {
  return context.body(stringify(value, type), status, { "content-type": "application/json" });
}

const refuse = (context: Context, status: ContentfulStatusCode, message: string): Response =>
  reply<Refusal>(context, status, { issues: [{ message, path: "" }] });

export function createServer(library: Library): Hono {
  const document = openApiDocument();
  const newBook = sValidator("json", schemaOf<NewBook>(), (result, context) => {
    if (result.success) return undefined;
    const issues = result.error.map(({ message, path = [] }) => ({ message, path: path.join(".") }));
    return reply<Refusal>(context, 400, { issues });
  });

  return new Hono()
    .get("/openapi.json", (context) => context.json(document))
    .get("/books", (context) => reply<Page<Book>>(context, 200, library.list()))
    .post("/books", newBook, (context) => reply<Book>(context, 201, library.add(context.req.valid("json"))))
    .get("/books/:id", (context) => {
      const book = library.find(Number(context.req.param("id")));
      return book ? reply<Book>(context, 200, book) : refuse(context, 404, "There is no such book");
    })
    .onError((error, context) => {
      if (error instanceof HTTPException) return refuse(context, error.status, error.message);
      console.error(error);
      return refuse(context, 500, "The server failed");
    });
}
