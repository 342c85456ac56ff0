import fc from "fast-check";
import { devDependencies } from "../../package.json";

// These are the real libraries. They hold no state, and their thousand files would take a second to load for each test file.
const LARGE_LIBRARIES = [
  "mathjs/number",
  "@univerjs/presets",
  "@univerjs/preset-sheets-core",
  ...Object.keys(devDependencies).filter((name) => name.startsWith("@stdlib/")),
];
for (const name of LARGE_LIBRARIES) jest.doMock(name, () => globalThis.requireOutsideSandbox(name));

// Seeded, so that a failure repeats. CEDANT_SEED and CEDANT_RUNS explore further.
fc.configureGlobal({ seed: Number(process.env.CEDANT_SEED ?? 1), numRuns: Number(process.env.CEDANT_RUNS ?? 100) });

const near = (got, want, relative, absolute) =>
  Array.isArray(want)
    ? Array.isArray(got) &&
      got.length === want.length &&
      want.every((each, i) => near(got[i], each, relative, absolute))
    : got === want || (typeof got === "number" && Math.abs(got - want) <= absolute + relative * Math.abs(want));

expect.extend({
  /** Numbers, or nested arrays of them, agree to a relative and an absolute tolerance. */
  toBeNear(got, want, relative, absolute = 0) {
    const { printExpected, printReceived } = this.utils;
    return {
      pass: near(got, want, relative, absolute),
      message: () =>
        `Expected ${printExpected(want)} (relative ${relative}, absolute ${absolute}), received ${printReceived(got)}`,
    };
  },

  /** A cell holds, or a function throws, a refusal with this code and a matching message. */
  toBeRefused(received, code, pattern) {
    let outcome = received;
    try {
      if (typeof received === "function") outcome = received();
    } catch (error) {
      outcome = error;
    }
    return {
      pass: outcome?.code === code && pattern.test(outcome.message),
      message: () =>
        `Expected ${code} ${pattern}, received ${outcome?.message ? `${outcome.code} ${outcome.message}` : JSON.stringify(outcome)}`,
    };
  },
});
