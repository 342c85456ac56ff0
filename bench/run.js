// Prints the tables of docs/performance.md. An argument keeps only the jobs whose names hold it,
// or one of the tables: "realistic", "peers", "growth" or "hosts".
const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const { benchGrowth } = require("./growth");
const { benchHosts } = require("./hosts");
const { machine, medianTime, milliseconds, printTable } = require("./measure");
const { comparePeers } = require("./peers");
const { benchRealisticCalls } = require("./realistic");

// Each file lists jobs: a name, and a function from the run's number to the work.
const JOBS = readdirSync(join(__dirname, "jobs")).flatMap((file) => require(`./jobs/${file}`));

const isWanted = (name) => name.includes(process.argv[2] ?? "");

console.log(`${machine()}\n`);
// This comes first because a child process starts with the peak memory of its parent.
benchGrowth(isWanted);
printTable(
  ["Job", "Time"],
  JOBS.filter(([name]) => isWanted(name)).map(([name, prepare]) => [name, milliseconds(medianTime(prepare))]),
);
if (isWanted("realistic")) benchRealisticCalls();
comparePeers(isWanted);
if (isWanted("hosts")) void benchHosts();
