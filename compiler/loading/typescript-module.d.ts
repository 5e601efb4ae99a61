// ts-morph's copy of TypeScript, without the wrapper that is never used.
declare module "@ts-morph/common/dist/typescript.js" {
  import { ts } from "ts-morph";
  export = ts;
}
