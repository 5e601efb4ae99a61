// `node --watch` watches the files that its child names in messages, and Node names only those that it loads. This
// names the files that types were read from, in the same way.

import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";

export const IS_WATCHED = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);

const reported = new Set<string>();

let send = (paths: readonly string[]): void => {
  if (process.connected) process.send?.({ "watch:require": paths });
};

export function reportFiles(paths: readonly string[]): void {
  const fresh = paths.filter((path) => !reported.has(path) && reported.add(path));
  if (fresh.length > 0) send(fresh);
}

/** Only the main thread can reach the watcher, so hooks on another thread are handed this port. */
export function portForReports(): MessagePort | undefined {
  if (!IS_WATCHED) return undefined;
  const { port1: near, port2: far } = new MessageChannel();
  near.on("message", reportFiles).unref();
  // A build error ends the program before the port's next turn, and its cause must be watched most of all.
  process.on("exit", () => {
    for (let next; (next = receiveMessageOnPort(near));) reportFiles(next.message as string[]);
  });
  return far;
}

export function reportThrough(port: MessagePort | undefined): void {
  if (port) send = (paths) => port.postMessage(paths);
}
