import { declareTestsIn } from "./support.js";

await declareTestsIn(new URL("programs/", import.meta.url));
