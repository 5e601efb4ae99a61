import { type FSWatcher, watch } from "node:fs";
import { posix } from "node:path";
import type { Inputs } from "../../compiler/project/inputs.js";

/** An editor's save, or a checkout, is several events. */
const SETTLING_MILLISECONDS = 40;

/** For changes that raise no event: on a network drive, in an installed package, or past the system's limit on watchers. */
const POLLING_MILLISECONDS = 2000;

/**
 * Resolves once `hasChanged` says yes. It watches folders, and only until then, because editors replace files and
 * each run may read other ones.
 */
export function nextChange(inputs: Inputs, hasChanged: () => boolean): Promise<void> {
  const paths = new Set([...inputs.texts.keys(), ...inputs.kinds.keys()]);
  const folders = new Set([...[...paths].map(posix.dirname), ...inputs.listings.keys()]);
  const watchers: FSWatcher[] = [];
  return new Promise((resolve) => {
    let timer: NodeJS.Timeout | undefined;
    const lookAfter = (milliseconds: number): void => {
      clearTimeout(timer);
      timer = setTimeout(look, milliseconds);
    };
    const look = (): void => {
      const start = performance.now();
      // In a large project a look is slow, so polling is kept to a small share of the time.
      if (!hasChanged()) return lookAfter(Math.max(POLLING_MILLISECONDS, (performance.now() - start) * 50));
      for (const watcher of watchers) watcher.close();
      resolve();
    };
    for (const folder of folders) {
      if (folder.includes("/node_modules/")) continue;
      const onEvent = (_event: string, name: string | null): void => {
        if (!name || inputs.listings.has(folder) || paths.has(posix.join(folder, name)))
          lookAfter(SETTLING_MILLISECONDS);
      };
      try {
        watchers.push(watch(folder, onEvent).on("error", () => lookAfter(SETTLING_MILLISECONDS)));
      } catch {
        // The folder does not exist, or cannot be watched. Polling covers it.
      }
    }
    // Whatever changed during the run came before the watchers.
    lookAfter(0);
  });
}
