// Finds out which platform this code is running on. Where the signs fit several, all are listed, and a guard is true
// only if it is true on each.

export interface Host {
  readonly platform: string;
  /** The version of the platform and of each of its parents. A user agent states both, so no map is needed. */
  readonly versions: Readonly<Record<string, string | undefined>>;
}

interface Navigator {
  readonly userAgent?: string;
  /** A worker has neither of these. */
  readonly maxTouchPoints?: number;
  readonly vendor?: string;
}

interface Globals {
  readonly Deno?: { readonly version?: { readonly deno?: string } };
  readonly process?: { readonly versions?: { readonly node?: string; readonly bun?: string } };
  readonly navigator?: Navigator;
}

const versionAfter = (token: string, agent: string): string | undefined =>
  new RegExp(`(?:${token})[/ :](\\d[\\d._]*)`).exec(agent)?.[1].replace(/_/g, ".");

const hostsNamed = (platforms: readonly (string | false)[], versions: Host["versions"]): Host[] =>
  platforms.flatMap((platform) => (platform ? { platform, versions } : []));

/** Every browser on iOS is Safari inside. An iPad, and an iPhone that asks for the desktop site, claim to be a Mac. */
function webKitHosts(agent: string, touchPoints: number | undefined): Host[] {
  const admitsIos = /iPhone|iPad|iPod|iOS\//.test(agent);
  const system = versionAfter("CPU OS|iPhone OS", agent);
  // Other makers' browsers put a fixed number, or their own, after `Version`.
  const isSafari =
    /Macintosh|iPhone|iPad|iPod/.test(agent) && !/iOS\/|Chrome\/|Firefox\/|OP[TX]\//.test(agent);
  const stated = isSafari ? versionAfter("Version", agent) : undefined;
  // Since iOS 26 the system's version stays at 18.6 or 18.7.
  const version = system && !/^18\.[67]/.test(system) ? system : (stated ?? system);
  return hostsNamed(
    [
      !admitsIos && !touchPoints && "safari",
      (admitsIos || touchPoints !== 0) && (agent.includes("Safari/") ? "safari_ios" : "webview_ios"),
    ],
    { webview_ios: version, safari_ios: version, safari: version },
  );
}

function browserHosts({ userAgent: agent = "", maxTouchPoints, vendor }: Navigator): Host[] {
  const after = (token: string): string | undefined => versionAfter(token, agent);
  if (/iPhone|iPad|iPod/.test(agent) || vendor?.startsWith("Apple"))
    return webKitHosts(agent, maxTouchPoints);
  if (/Trident|MSIE/.test(agent)) return hostsNamed(["ie"], { ie: after("rv") ?? after("MSIE") });
  // Edge before 79 names a version of Chrome, but has another engine.
  if (after("Edge")) return hostsNamed(["edge"], { edge: after("Edge") });

  const isAndroid = agent.includes("Android");
  // An Android tablet, and a phone that asks for the desktop site, claim to be Linux.
  const mayBeAndroid = isAndroid || (agent.includes("X11; Linux") && maxTouchPoints !== 0);
  const desktopOrAndroid = (name: string, versions: Host["versions"]): Host[] =>
    hostsNamed([!isAndroid && name, mayBeAndroid && `${name}_android`], versions);
  const firefox = after("Firefox");
  if (firefox) return desktopOrAndroid("firefox", { firefox, firefox_android: firefox });

  const chrome = after("Chrome");
  const versions = { chrome, chrome_android: chrome };
  const derived = Object.entries({
    oculus: after("OculusBrowser"),
    samsunginternet_android: after("SamsungBrowser"),
    edge: after("Edg"),
    webview_android: isAndroid && /; wv\)|Version\/4\.0/.test(agent) ? (chrome ?? "0") : undefined,
  }).find(([, version]) => version);
  if (derived) return hostsNamed([derived[0]], { ...versions, [derived[0]]: derived[1] });
  const opera = after("OPR|Opera");
  if (opera) return desktopOrAndroid("opera", { ...versions, opera, opera_android: opera });
  if (chrome) return desktopOrAndroid("chrome", versions);
  return agent.includes("AppleWebKit") ? webKitHosts(agent, maxTouchPoints) : [];
}

/** None on a platform that has no name here, which no entry affects. */
export function hostsOf({ Deno, process, navigator = {} }: Globals): Host[] {
  // Deno and Bun also claim a version of Node.
  const versions = { deno: Deno?.version?.deno, bun: process?.versions?.bun, node: process?.versions?.node };
  const server = Object.entries(versions).find(([, version]) => version)?.[0];
  // Electron, and a page with a stand-in for `process`, are both. jsdom names WebKit but no browser.
  const isBrowserToo = /(?:Chrome|Firefox|Safari|Mobile)\//.test(navigator.userAgent ?? "");
  return [
    ...hostsNamed([server ?? false], versions),
    ...(!server || isBrowserToo ? browserHosts(navigator) : []),
  ];
}

let current: Host[] | undefined;

export const currentHosts = (): readonly Host[] => (current ??= hostsOf(globalThis as Globals));

interface WorkerGlobals {
  readonly WorkerGlobalScope?: unknown;
  readonly process?: { getBuiltinModule?(id: string): { isMainThread?: boolean } | undefined };
}

export function isInWorker(): boolean {
  const { WorkerGlobalScope, process } = globalThis as WorkerGlobals;
  return !!WorkerGlobalScope || process?.getBuiltinModule?.("node:worker_threads")?.isMainThread === false;
}
