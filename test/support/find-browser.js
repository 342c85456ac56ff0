const { existsSync } = require("node:fs");
const { delimiter, join } = require("node:path");

const ON_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const ON_MAC = ["Google Chrome", "Microsoft Edge", "Chromium"].map(
  (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
);
const ON_WINDOWS = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];

/** The machine's Chrome, Edge or Chromium, or the one that CEDANT_BROWSER names. */
function findBrowser(env = process.env) {
  const within = (folders, names) =>
    folders.filter(Boolean).flatMap((folder) => names.map((name) => join(folder, name)));
  const candidates = env.CEDANT_BROWSER
    ? [env.CEDANT_BROWSER]
    : [
        ...within((env.PATH ?? "").split(delimiter), ON_PATH),
        ...ON_MAC,
        ...within([env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA], ON_WINDOWS),
      ];
  return candidates.find((path) => existsSync(path));
}

module.exports = { findBrowser };
