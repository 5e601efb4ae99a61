// Platforms that pass for others. A guard must be false wherever the real platform could be too old.

import { expect, test } from "vitest";
import { isAvailableOn } from "../../dist/runtime/availability/here.js";
import { hostsOf } from "../../dist/runtime/availability/host.js";

const WEBKIT = "AppleWebKit/605.1.15 (KHTML, like Gecko)";
const BLINK = "AppleWebKit/537.36 (KHTML, like Gecko)";
const MAC = `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT}`;
const iPhone = (system) => `Mozilla/5.0 (iPhone; CPU iPhone OS ${system} like Mac OS X) ${WEBKIT}`;
const SAFARI_15 = `${MAC} Version/15.6 Safari/605.1.15`;
const LINUX_CHROME = `Mozilla/5.0 (X11; Linux x86_64) ${BLINK} Chrome/120.0.0.0 Safari/537.36`;
const LINUX_FIREFOX = "Mozilla/5.0 (X11; Linux x86_64; rv:115.0) Gecko/20100101 Firefox/115.0";

const page = (userAgent, maxTouchPoints, more) => ({ navigator: { userAgent, maxTouchPoints, ...more } });
const inNode = (userAgent) => ({ ...page(userAgent, 0), process: { versions: { node: "20.9.0" } } });

// prettier-ignore
test.each([
  ["a Mac", page(SAFARI_15, 0), "safari 15.6, safari_ios 17", "safari 16"],
  ["an iPad", page(SAFARI_15, 5), "safari 17, safari_ios 15.6", "safari_ios 17"],
  ["a worker that may be on an iPad", page(SAFARI_15), "safari 15, safari_ios 15", "safari_ios 17"],
  ["a worker that may be on a Mac", page(SAFARI_15), "chrome 200", "safari 17, safari_ios 15"],
  ["a web view on an iPad", page(MAC, 5), "chrome 200", "webview_ios 13"],
  ["Chrome on an iPad", page(`${MAC} CriOS/120 Version/11.1.1 Safari/605.1.15`), "chrome 200", "safari_ios 11"],
  ["Edge on an iPhone", page(`${iPhone("15_7")} EdgiOS/120 Version/17.0 Mobile/15E148 Safari/604.1`, 5), "safari_ios 15.7", "safari_ios 17"],
  ["iOS 26", page(`${iPhone("18_6")} Version/26.0 Mobile/15E148 Safari/604.1`, 5), "safari_ios 26", "safari_ios 26.1"],
  ["WebKit with Chrome's agent", page(LINUX_CHROME, 5, { vendor: "Apple Computer, Inc." }), "chrome 200", "chrome 100, safari 15"],
  ["WebKit on Linux", page(`Mozilla/5.0 (X11; Linux x86_64) ${WEBKIT} Version/60.5 Safari/605.1.15`, 0), "chrome 200", "safari 17"],
  ["Chrome on Linux", page(LINUX_CHROME, 0), "chrome 120, chrome_android 130", "chrome 121"],
  ["Chrome on an Android tablet", page(LINUX_CHROME, 5), "chrome 120", "chrome_android 130"],
  ["Firefox's desktop site on Android", page(LINUX_FIREFOX, 5), "firefox 115", "firefox_android 120"],
  ["Opera's desktop site on Android", page(`${LINUX_CHROME} OPR/80.0`, 5), "opera_android 80", "opera_android 81"],
  ["an old Android web view", page(`Mozilla/5.0 (Linux; Android 4.4) ${BLINK} Version/4.0 Chrome/30.0 Mobile Safari/537.36`, 5), "webview_android 30", "webview_android 37"],
  ["Edge 18", page(`Mozilla/5.0 (Windows NT 10.0) ${BLINK} Chrome/70.0.3538.102 Safari/537.36 Edge/18.19041`, 0), "edge 18", "chrome 60"],
  ["Internet Explorer", page("Mozilla/5.0 (Windows NT 10.0; Trident/7.0; rv:11.0) like Gecko", 0), "ie 11", "baseline 2015"],
  ["Opera Mini", page("Opera/9.80 (Android; Opera Mini/36.2/119.132; U; en) Presto/2.12.423 Version/12.16"), "safari 17", "chrome 30"],
  ["Electron, as Chrome", inNode(`${LINUX_CHROME} Electron/28.0.0`), "node 20, chrome 120", "node 20, chrome 121"],
  ["Electron, as Node", inNode(`${LINUX_CHROME} Electron/28.0.0`), "safari 99", "node 22, chrome 120"],
  ["a page with a stand-in for process", inNode(SAFARI_15), "node 20, safari 15", "node 20, safari 17"],
  ["jsdom", inNode(`Mozilla/5.0 (linux) ${BLINK} jsdom/26.0.0`), "node 20, safari 17", "node 22"],
  ["Bun", { process: { versions: { node: "24.3.0", bun: "1.2.0" } } }, "bun 1.2", "node 24, bun 1.3"],
])("%s", (_, globals, yes, no) => {
  const holds = (list) => {
    const records = list.split(", ").map((item) => ({ domain: item.split(" ")[0], introduced: item.split(" ")[1] }));
    return isAvailableOn(records, ...hostsOf(globals));
  };
  expect([holds(yes), holds(no)]).toEqual([true, false]);
});
