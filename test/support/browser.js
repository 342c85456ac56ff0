import { findBrowser } from "./find-browser";
import { IS_LONG } from "./long";
import { startSession } from "./session";

const NO_BROWSER = "No Chrome, Edge or Chromium was found. Install one, or set CEDANT_BROWSER to its path.";

/** Describes tests that need a browser, and gives them a session. Without one they are skipped, or under CI fail. */
export function describeInBrowser(name, body) {
  if (findBrowser()) {
    return describe(name, () => {
      const session = {};
      beforeAll(async () => Object.assign(session, await startSession()));
      afterAll(() => session.close?.());
      body(session);
    });
  }
  if (process.env.CI === "true") {
    return test(name, () => {
      throw new Error(NO_BROWSER);
    });
  }
  process.stderr.write(`Skipping "${name}". ${NO_BROWSER}\n`);
  return describe.skip(name, () => body({}));
}

/** The same, for tests that only the long run makes. */
export function describeLongInBrowser(name, body) {
  return IS_LONG ? describeInBrowser(name, body) : describe.skip(name, () => body({}));
}
