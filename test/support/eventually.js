import { expect } from "vitest";

/** The limit only catches a change that is never seen. */
export const eventually = (read) => expect.poll(read, { timeout: 120_000, interval: 50 });
