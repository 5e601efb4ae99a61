import type { ResponseCreateParams } from "openai/resources/responses/responses";
import { validate } from "typeglass";

export const check = (value: unknown) => validate<ResponseCreateParams>(value);
