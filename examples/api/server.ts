import { sValidator } from "@hono/standard-validator";
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type Context, Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { coercerOf, parserOf, stringify, type TypeArgument } from "typeglass";
import type { Library } from "./library.js";
import type { Book, BookPath, BookSearch, NewBook, Page, Refusal } from "./model.js";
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

type Outcome = { success: true } | { success: false; error: readonly StandardSchemaV1.Issue[] };

/** Hono's own refusal would send the request's data back. */
function refuseIssues(outcome: Outcome, context: Context): Response | undefined {
  if (outcome.success) return undefined;
  const issues = outcome.error.map(({ message, path = [] }) => ({ message, path: path.join(".") }));
  return reply<Refusal>(context, 400, { issues });
}

export function createServer(library: Library): Hono {
  const document = openApiDocument();
  const search = sValidator("query", coercerOf<BookSearch>(), refuseIssues);
  const bookPath = sValidator("param", coercerOf<BookPath>(), refuseIssues);
  const newBook = sValidator("json", parserOf<NewBook>(), refuseIssues);

  return new Hono()
    .get("/openapi.json", (context) => context.json(document))
    .get("/books", search, (context) =>
      reply<Page<Book>>(context, 200, library.search(context.req.valid("query"))),
    )
    .post("/books", newBook, (context) => reply<Book>(context, 201, library.add(context.req.valid("json"))))
    .get("/books/:id", bookPath, (context) => {
      const book = library.find(context.req.valid("param").id);
      return book ? reply<Book>(context, 200, book) : refuse(context, 404, "There is no such book");
    })
    .onError((error, context) => {
      if (error instanceof HTTPException) return refuse(context, error.status, error.message);
      console.error(error);
      return refuse(context, 500, "The server failed");
    });
}
