// Jest's own rules first, and then TypeScript's: `.js` for `.ts`, and `paths`. Jest wants a CommonJS module here.

interface Request {
  readonly basedir: string;
  readonly conditions?: readonly string[];
  defaultResolver(specifier: string, request: Request): string;
}

let sources: import("../node/source-resolver.js").SourceResolver | undefined;

function createResolver(): NonNullable<typeof sources> {
  const { Inputs } =
    require("../../compiler/project/inputs.js") as typeof import("../../compiler/project/inputs.js");
  const { SourceResolver } =
    require("../node/source-resolver.js") as typeof import("../node/source-resolver.js");
  return new SourceResolver(undefined, new Inputs());
}

export = function resolve(specifier: string, request: Request): string {
  try {
    return request.defaultResolver(specifier, request);
  } catch (failure) {
    if (/[\\/]node_modules([\\/]|$)/.test(request.basedir)) throw failure;
    const conditions = request.conditions ?? ["require", "node"];
    const path = (sources ??= createResolver()).resolve(`${request.basedir}/index.ts`, specifier, conditions);
    if (!path) throw failure;
    return path;
  }
};
