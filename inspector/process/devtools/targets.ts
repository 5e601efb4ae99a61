// Finds the one process or page that the user named. Only the given host and port are ever contacted: the host in a
// listed URL is ignored, and no redirect is followed.

import { get } from "node:http";
import { InspectorError } from "../../problem.js";
import { checkPlain, Damage, list, object, optional, text } from "../../records/checks/checks.js";
import { shortened, someOf } from "../../wording.js";

export interface Target {
  /** `node`, `page` or `worker`, as the other side calls it. */
  readonly type: string;
  readonly title: string;
  readonly url: string;
}

export interface ListedTarget extends Target {
  readonly id: string;
  readonly webSocketDebuggerUrl?: string;
}

const LARGEST_LIST = 4 << 20;
const ADDRESS = /^(?:(?:ws|http):\/\/)?(\[[\da-f:.]+\]|[\w.-]+):(\d{1,5})(\/[\w/-]*)?$/i;
const HOW_TO_LISTEN =
  "Start Node with --inspect, or Chromium with --remote-debugging-port, and give the address that it prints.";

const listing = list(
  object<ListedTarget>({
    id: text,
    type: text,
    title: text,
    url: text,
    webSocketDebuggerUrl: optional(text),
  }),
);

export const isAddress = (address: string): boolean => ADDRESS.test(address);

export function noConnection(host: string, error: NodeJS.ErrnoException): InspectorError {
  const reason =
    error.code === "ECONNREFUSED"
      ? `nothing is listening at ${host}`
      : `cannot attach to ${host}: ${error.message}`;
  return new InspectorError("no-connection", `${reason}. ${HOW_TO_LISTEN}`);
}

function fetchList(host: string, timeout: number): Promise<string> {
  return new Promise((resolve, reject) => {
    const fail = (error: Error): void =>
      reject(
        noConnection(
          host,
          error.name === "AbortError" ? new Error(`it did not answer within ${timeout / 1000} s`) : error,
        ),
      );
    const request = get(
      `http://${host}/json/list`,
      { agent: false, signal: AbortSignal.timeout(timeout) },
      (response) => {
        let body = "";
        response.setEncoding("utf8").on("error", fail);
        response.on("data", (chunk: string) => {
          if ((body += chunk).length > LARGEST_LIST) request.destroy(new Error("its answer is too long"));
        });
        response.on("end", () => resolve(body));
      },
    );
    request.on("error", fail);
  });
}

async function listTargets(host: string, timeout: number): Promise<ListedTarget[]> {
  const body = await fetchList(host, timeout);
  try {
    return checkPlain(listing, JSON.parse(body));
  } catch (error) {
    if (!(error instanceof Damage || error instanceof SyntaxError)) throw error;
    throw new InspectorError(
      "no-connection",
      `${host} does not speak the DevTools protocol. ${HOW_TO_LISTEN}`,
    );
  }
}

export const socketPathOf = ({ webSocketDebuggerUrl = "" }: ListedTarget): string | undefined =>
  /^wss?:\/\/[^/]*(\/[\w/-]*)$/.exec(webSocketDebuggerUrl)?.[1];

export function chooseTarget(
  all: readonly ListedTarget[],
  host: string,
  path: string | undefined,
  wanted: string | undefined,
): ListedTarget {
  const open = all.filter((each) => socketPathOf(each) && /^(node|page|iframe|\w*worker)$/.test(each.type));
  const exact = open.filter((each) =>
    path ? socketPathOf(each) === path : [each.id, each.url].includes(wanted ?? "\0"),
  );
  const loose = open.filter(({ type, title, url }) =>
    wanted === undefined ? /^(node|page)$/.test(type) : url.includes(wanted) || title.includes(wanted),
  );
  const found = path || exact.length > 0 ? exact : loose;
  if (found.length === 1) return found[0];
  const described = (found.length > 0 ? found : open).map(({ id, url }) => `${shortened(url, 80)} (${id})`);
  const problem = found.length > 1 ? `has ${found.length} targets that fit` : "has no such target";
  throw new InspectorError(
    "no-target",
    described.length > 0
      ? `${host} ${problem}. Pick one with --target and its id, or a part of its URL or title: ${someOf(described, 10)}.`
      : `${host} has no page or process to attach to.`,
  );
}

export interface Endpoint {
  readonly host: string;
  /** Of the one target that the address names, if it names one. */
  readonly path: string | undefined;
  readonly targets: readonly ListedTarget[];
}

export async function endpointAt(address: string, timeout: number): Promise<Endpoint> {
  const [, name, port, path] = ADDRESS.exec(address) ?? [];
  const host = `${name}:${port}`;
  if (!(+port >= 1 && URL.canParse(`http://${host}`))) {
    throw new InspectorError(
      "bad-address",
      `"${address}" is not an address. Give a host and a port, as host:port.`,
    );
  }
  // Chromium prints the browser's own socket, which stands for no page in particular.
  const ownPath = path && path !== "/" && !path.startsWith("/devtools/browser") ? path : undefined;
  return { host, path: ownPath, targets: await listTargets(host, timeout) };
}
