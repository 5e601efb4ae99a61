import { CONFORMANCE_TOPIC } from "../../runtime/conformance/state.js";
import { type Problem, problemFrom } from "../problem.js";
import { Program } from "../records/program.js";
import { summarise } from "../reports/dump.js";
import { defined } from "../reports/defined.js";
import type { ValueReport } from "../values/value-report.js";
import { readCache, withoutKeys } from "./conformances/cache.js";
import { readGlobal, type TypeFinders } from "./globals/globals.js";
import { classFinder } from "./globals/live-classes.js";
import { LiveTypes, readInstantiations } from "./live-types.js";
import { type ProcessReader, type Session, sessionOf, topicOf } from "./process-reader.js";
import { readSharedCache } from "./conformances/shared-cache.js";
import type { Snapshot } from "./snapshot-report.js";

export interface InspectOptions {
  /** Globals to show, each a name or a path such as `app.orders[0]`. */
  readonly globals?: readonly string[];
}

/** The result lists only problems in reading the process. Those in its sections are in `program.problems`. */
export async function readProcessState(
  reader: ProcessReader,
  program: Program,
  { globals: paths = [] }: InspectOptions,
): Promise<Snapshot> {
  const session = sessionOf(reader) as Session;
  const problems = new Map<string, Problem>();
  // Each part stands alone, so that a target which dies midway still shows those that were read.
  const attempt = async <Part>(read: () => Promise<Part>): Promise<Part | undefined> => {
    try {
      return await read();
    } catch (error) {
      const problem = problemFrom(error);
      if (!program.problems.some(({ message }) => message === problem.message))
        problems.set(problem.message, problem);
      return undefined;
    }
  };

  const state = await attempt(() => topicOf(session, CONFORMANCE_TOPIC));
  const cache = state?.objectId ? await attempt(() => readCache(session, state)) : undefined;
  const sharedCache = state?.objectId ? await attempt(() => readSharedCache(session, state)) : undefined;

  const types = new LiveTypes(program);
  const instantiations = await attempt(async () =>
    (await readInstantiations(session)).map((each) => types.instantiate(each)),
  );

  let finders: TypeFinders | undefined;
  const globals: ValueReport[] = [];
  for (const path of paths) {
    await attempt(async () => {
      finders ??= { types, classOf: await classFinder(session, program) };
      globals.push(await readGlobal(session, finders, path));
    });
  }

  return defined({
    address: reader.source,
    target: reader.target,
    images: program.images.map(summarise),
    cache,
    sharedCache,
    instantiations: instantiations ?? [],
    globals,
    problems: [...problems.values()],
  });
}

/** What a process holds now. It can be called again on the same reader. */
export async function inspect(reader: ProcessReader, options: InspectOptions = {}): Promise<Snapshot> {
  if (!sessionOf(reader)) throw new TypeError("typeglass: inspect needs the reader that openProcess gives.");
  const program = new Program(await reader.read());
  const snapshot = await readProcessState(reader, program, options);
  const cache = snapshot.cache && withoutKeys(snapshot.cache);
  return defined({ ...snapshot, cache, problems: [...program.problems, ...snapshot.problems] });
}
