const { join } = require("node:path");
const { compileFunction } = require("node:vm");
const { buildSync } = require("esbuild");

/** Loads a TypeScript module of the project that jest cannot load as it stands. `path` is from the project's root. */
function loadSource(path) {
  const entryPoints = [join(__dirname, "../..", path)];
  const [bundle] = buildSync({ entryPoints, bundle: true, platform: "node", write: false }).outputFiles;
  const loaded = { exports: {} };
  compileFunction(bundle.text, ["module", "require"])(loaded, require);
  return loaded.exports;
}

module.exports = { loadSource };
