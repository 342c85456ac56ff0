// Cedant beside what a user would pick instead, on the same inputs.
const { spawnSync } = require("node:child_process");
const { join } = require("node:path");
const { RE } = require("../..");
const { spaced } = require("../inputs");
const { medianAfterWarmUp, milliseconds, printTable, runsFor, timed } = require("../measure");
const { book, programmes } = require("../renewal");
const yearTable = require("../year-table");

const works = (command, ...args) => spawnSync(command, args).status === 0;

function output(command, args, input) {
  const { status, stdout, stderr } = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return JSON.parse(stdout);
}

const python = () => ["python3", "/usr/bin/python3"].find((command) => works(command, "-c", "import scipy"));
const scipy = (name, job, script = "with_scipy.py") => ({
  name,
  isInstalled: python,
  needs: "python3-scipy",
  run: (inputs) => output(python(), [join(__dirname, script)], JSON.stringify({ job, inputs })),
});
const actuar = {
  name: "actuar's recursion",
  isInstalled: () => works("Rscript", "-e", "library(actuar)"),
  needs: "r-cran-actuar",
  run: (inputs) => output("Rscript", [join(__dirname, "with_actuar.R"), ...inputs.map(String)]),
};

const column = (values) => values.map((value) => [value]);
const sigmaOf = (run) => 1.2 + run / 1e6;
const quantile = {
  name: "99.9% quantile of compound(poisson(100), lognormal(0, 2))",
  input: (run) => 2 + run * 1e-9,
  work: (sigma) => RE.QUANTILE(`compound(100, lognormal(0, ${sigma}))`, 0.999),
};
const fit = (family) => ({
  name: `${family} fit, 75,000 claims`,
  input: (run) => RE.SAMPLE(`${family}(1.3, 20000)`, 75_000, run).flat(),
  arrange: column,
  work: (claims) => RE.FIT(claims, family, [["shape", "scale"]]),
  peer: scipy("scipy.stats", family),
});
/** The severities' text differs in each run, so that nothing is kept from the last. */
const insurers = (tag) => [
  ["name", "risk_aversion", "weight", "systemic_rate", "systemic_severity", "own_rate", "own_severity"],
  ["1", 0.5, 0.5, 2, `exponential(1 + 0 * ${tag})`, 1.5, `exponential(1.25 + 0 * ${tag})`],
  ["2", 0.5, 0.5, 2.5, `exponential(1.5 + 0 * ${tag})`, 2, `exponential(1.5 + 0 * ${tag})`],
];
/** A row of the two retentions for each ambiguity. */
const retentionsAt = (ambiguities) =>
  RE.STACKELBERG(insurers(ambiguities[0]), "xol", column(ambiguities), "retention", [[1, 2]], "gumbel(10 / 6)");

const onYearTable = {
  name: "PROGRAMME, 20 programmes on a year table of a million rows",
  input: (run) => run,
  arrange: (run) => yearTable.rows(run, 1e6),
  work: (losses) => yearTable.netCosts(losses, 1e6),
  tolerance: 1e-9,
};

const JOBS = [
  { ...quantile, peer: scipy("NumPy tilted FFT", "quantile") },
  { ...quantile, input: (run) => 2 - (run + 1) * 1e-9, peer: actuar },
  {
    name: "1,000 change-loss solves, lognormal",
    input: (run) => ({ sigma: sigmaOf(run), budgets: spaced(1000, 40_000, 1000) }),
    work: ({ sigma, budgets }) => RE.CHANGELOSS_M(`lognormal(10, ${sigma})`, column(budgets), 0.3),
    peer: scipy("SciPy brentq", "change loss"),
  },
  {
    name: "HAWKES_CONTRACT, 30 × 30, lognormal",
    input: (run) => ({ sigma: sigmaOf(run), loadings: spaced(0.1, 1, 30), aversions: spaced(2e-7, 5e-6, 30) }),
    work: ({ sigma, loadings, aversions }) =>
      RE.HAWKES_CONTRACT(
        "hawkes(20, 12, 1e-4)",
        `lognormal(10, ${sigma})`,
        1,
        column(loadings),
        [aversions],
        "attachment",
      ),
    peer: scipy("SciPy root", "hawkes"),
  },
  {
    name: "STACKELBERG, Example 5.5",
    input: (run) => [0.1 + run / 1e5],
    work: retentionsAt,
    peer: scipy("SciPy minimize", "stackelberg"),
  },
  {
    name: "STACKELBERG, Example 5.5 at 50 ambiguities",
    input: (run) => spaced(0.002 + run / 1e7, 0.1, 50),
    work: retentionsAt,
    peer: scipy("SciPy minimize", "stackelberg"),
  },
  {
    name: "PROGRAMME, 20 programmes on three lines",
    input: (run) => run,
    arrange: book,
    work: (lines) => RE.PROGRAMME(lines, programmes)[2].filter((_, column) => column === 2 || column === 4),
    peer: scipy("NumPy, one programme for a million years", "years", "plain_years.py"),
    // The peer's VaR has a standard error of about 0.4%.
    tolerance: 0.02,
  },
  { ...onYearTable, peer: scipy("NumPy on ready arrays", "plain", "year_table.py") },
  { ...onYearTable, peer: scipy("NumPy, picking out the large losses first", "picking out", "year_table.py") },
  fit("gamma"),
  fit("weibull"),
];

function row({ name, input, arrange = (given) => given, work, peer, tolerance = 1e-4 }) {
  const inputs = Array.from({ length: runsFor(() => work(arrange(input(1000)))) }, (_, run) => input(run));
  const ours = inputs.map(arrange).map((given) => timed(() => work(given)));
  const time = medianAfterWarmUp(ours.map((run) => run.time));
  const shown = milliseconds(time);
  if (!peer.isInstalled()) return [name, peer.name, shown, `skipped: needs ${peer.needs}`, "", ""];
  const theirs = peer.run(inputs);
  const gaps = ours.flatMap(({ result }, run) =>
    [result].flat(2).map((value, i) => Math.abs(theirs[run].values[i] / value - 1)),
  );
  const gap = gaps.reduce((most, each) => Math.max(most, each));
  if (!(gap < tolerance)) throw new Error(`${name}: ${peer.name} differs by ${gap}, so the times are not comparable.`);
  const peerTime = medianAfterWarmUp(theirs.map((run) => run.time));
  const ratio = peerTime / time;
  return [name, peer.name, shown, milliseconds(peerTime), `${Number(ratio.toPrecision(2))}×`, gap.toExponential(0)];
}

function comparePeers(isWanted) {
  const rows = JOBS.filter(({ name }) => isWanted(`peers ${name}`)).map(row);
  printTable(["Job", "Peer", "Cedant", "Peer's time", "Speed", "Largest difference"], rows);
}

module.exports = { comparePeers };
