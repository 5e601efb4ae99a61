import type { ResponseCreateParams } from "openai/resources/responses/responses";
import { is } from "typeglass";

export const check = (value: unknown) => is<ResponseCreateParams>(value);
