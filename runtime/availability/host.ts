// Finds out which platform this code is running on.

export interface Host {
  /** Undefined on a platform that has no name here, which no entry affects. */
  readonly platform: string | undefined;
  /** The version of the platform and of each of its parents. A user agent states both, so no map is needed. */
  readonly versions: Readonly<Record<string, string | undefined>>;
}

interface Globals {
  readonly Deno?: { readonly version?: { readonly deno?: string } };
  readonly process?: { readonly versions?: { readonly node?: string; readonly bun?: string } };
  readonly navigator?: { readonly userAgent?: string };
}

function browserOf(agent: string): Host {
  const after = (token: string): string | undefined =>
    new RegExp(`${token}[/ ](\\d[\\d._]*)`).exec(agent)?.[1].replace(/_/g, ".");
  const android = agent.includes("Android");

  // Every browser on iOS is Safari inside. Since iOS 26 only `Version` is kept up to date.
  if (/iPhone|iPad|iPod/.test(agent)) {
    const version = after("Version") ?? after("OS");
    return {
      platform: agent.includes("Safari/") ? "safari_ios" : "webview_ios",
      versions: { webview_ios: version, safari_ios: version, safari: version },
    };
  }
  const firefox = after("Firefox");
  if (firefox)
    return {
      platform: android ? "firefox_android" : "firefox",
      versions: { firefox_android: firefox, firefox },
    };

  const chrome = after("Chrome");
  if (!chrome)
    return {
      platform: agent.includes("AppleWebKit") ? "safari" : undefined,
      versions: { safari: after("Version") },
    };
  const derived = Object.entries({
    oculus: after("OculusBrowser"),
    samsunginternet_android: after("SamsungBrowser"),
    edge: after("Edg"),
    [android ? "opera_android" : "opera"]: after("OPR"),
    webview_android: agent.includes("; wv)") ? chrome : undefined,
  }).find(([, version]) => version);
  const [platform, version] = derived ?? [android ? "chrome_android" : "chrome", chrome];
  return { platform, versions: { chrome, chrome_android: chrome, [platform]: version } };
}

export function hostOf({ Deno, process, navigator }: Globals): Host {
  // Deno and Bun also claim a version of Node.
  const versions = { deno: Deno?.version?.deno, bun: process?.versions?.bun, node: process?.versions?.node };
  const platform = Object.entries(versions).find(([, version]) => version)?.[0];
  return platform ? { platform, versions } : browserOf(navigator?.userAgent ?? "");
}

let current: Host | undefined;

export const currentHost = (): Host => (current ??= hostOf(globalThis as Globals));

interface WorkerGlobals {
  readonly WorkerGlobalScope?: unknown;
  readonly process?: { getBuiltinModule?(id: string): { isMainThread?: boolean } | undefined };
}

export function isInWorker(): boolean {
  const { WorkerGlobalScope, process } = globalThis as WorkerGlobals;
  return !!WorkerGlobalScope || process?.getBuiltinModule?.("node:worker_threads")?.isMainThread === false;
}
