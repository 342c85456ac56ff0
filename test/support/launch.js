// Starts the machine's browser so that it stays off the network.
const { chromium } = require("playwright-core");
const { findBrowser } = require("./find-browser");

const NETWORK_FEATURES = [
  "AimEnabled",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PreconnectToSearch",
];
/** Chromium draws its address bar as web pages, even without a window, which takes about a second for each profile. */
const COSTLY_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "PreloadTopChromeWebUI",
  "SpareRendererForSitePerProcess",
  "PaintHolding",
];
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  // This list takes the place of Playwright's own, so it repeats those that keep the browser off the network.
  `--disable-features=${[...NETWORK_FEATURES, ...COSTLY_FEATURES]}`,
];

const options = () => ({ executablePath: findBrowser(), args: QUIET });

const launchServer = () => chromium.launchServer({ ...options(), host: "127.0.0.1" });

/** The browser that the test files share, or outside jest one of its own. Closing a shared one closes only its profiles. */
function openBrowser() {
  const shared = process.env.CEDANT_SHARED_BROWSER;
  return shared ? chromium.connect(shared) : chromium.launch(options());
}

module.exports = { launchServer, openBrowser };
