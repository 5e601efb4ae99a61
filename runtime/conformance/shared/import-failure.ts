export function importFailure(url: string, cause: unknown): Error {
  return new Error(
    `typeglass: loadWitness could not import ${url}, which another thread has loaded. It and its imports must be able to run in this thread too: move the conformance to a module that is loaded with import() and uses nothing that only the other thread has. ${String(cause)}`,
    { cause },
  );
}
