// Jest's global set-up. It starts one browser for all the test files, each of which opens its own profiles in it.
const { findBrowser } = require("./find-browser");
const { launchServer } = require("./launch");

module.exports = async () => {
  if (!findBrowser()) return;
  globalThis.sharedBrowser = await launchServer();
  process.env.CEDANT_SHARED_BROWSER = globalThis.sharedBrowser.wsEndpoint();
};
