// Imports go one way. Each entry may import only from itself and from the entries below it.
const LAYERS = [
  "scripts/",
  "src/hosts/",
  "taskpane/",
  "examples/",
  "src/(index|re|worksheet)\\.ts",
  "src/solver/",
  "src/sheet/",
  "src/functions/",
  "src/cells/",
  "src/notation/",
  "src/core/(index\\.ts|library/)",
  // The core's public library may put findings into words. The solvers, which all lie below, may not.
  "src/wording/",
  "src/core/papers/",
  "src/core/buying/",
  "src/core/rating/",
  "src/core/year/",
  "src/core/treaties/",
  "src/core/fitting/",
  "src/core/aggregate/",
  "src/core/dependence/",
  "src/core/arrivals/",
  "src/core/contracts/",
  "src/core/losses/",
  "src/core/numerics/",
  "src/core/[^/]+\\.ts",
];

const anyOf = (layers) => `^(${layers.join("|")})`;

module.exports = {
  forbidden: [
    ...LAYERS.slice(1).map((layer, i) => ({
      name: "imports-go-down",
      severity: "error",
      from: { path: `^${layer}`, pathNot: anyOf(LAYERS.slice(0, i + 1)) },
      to: { path: anyOf([...LAYERS.slice(0, i + 1), "test/", "bench/"]) },
    })),
    {
      name: "papers-stand-alone",
      severity: "error",
      from: { path: "^src/core/papers/([^/]+)/" },
      to: { path: "^src/core/papers/", pathNot: "^src/core/papers/$1/" },
    },
    {
      name: "every-file-has-a-layer",
      severity: "error",
      from: { pathNot: anyOf([...LAYERS, "src/types/", "node_modules/"]) },
      to: {},
    },
    {
      name: "no-cycles-at-run-time",
      severity: "error",
      from: {},
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ],
  options: {
    includeOnly: "^(src|taskpane|examples|scripts|test|bench)/",
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
  },
};
