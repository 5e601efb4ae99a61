import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

function find(setting, commands, applications) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = folders.flatMap((folder) => commands.map((command) => join(folder, command)));
  return [setting, ...onPath, ...applications].find((path) => path && existsSync(path));
}

export const findChromium = () =>
  find(
    process.env.CHROMIUM,
    ["chromium", "chromium-browser", "google-chrome", "chrome.exe"],
    [
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
    ],
  );

export const findFirefox = () =>
  find(
    process.env.FIREFOX,
    ["firefox-esr", "firefox", "firefox.exe"],
    ["/Applications/Firefox.app/Contents/MacOS/firefox", "C:\\Program Files\\Mozilla Firefox\\firefox.exe"],
  );
