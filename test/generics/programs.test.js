import { declareTestsIn } from "../reflection/support.js";

await declareTestsIn(new URL("programs/", import.meta.url));
