// Prints the tables of docs/performance.md. An argument keeps only the jobs whose names hold it,
// or one of the tables: "realistic", "peers", "growth" or "hosts".
const { readdirSync } = require("node:fs");
const { join } = require("node:path");
const { benchGrowth } = require("./growth");
const { benchHosts } = require("./hosts");
const { machine, medianTime, milliseconds, printTable } = require("./measure");
const { comparePeers } = require("./peers");
const { benchRealisticCalls } = require("./realistic");

// Each file lists jobs: a name, the time aimed for in milliseconds, and a function from the run's number to the work.
const JOBS = readdirSync(join(__dirname, "jobs")).flatMap((file) => require(`./jobs/${file}`));

const isWanted = (name) => name.includes(process.argv[2] ?? "");

console.log(`${machine()}\n`);
// This comes first because a child process starts with the peak memory of its parent.
benchGrowth(isWanted);
printTable(
  ["Job", "Time", "Aim"],
  JOBS.filter(([name]) => isWanted(name)).map(([name, aim, prepare]) => {
    const time = medianTime(prepare);
    return [name, milliseconds(time), aim ? `${milliseconds(aim)}${time > aim ? ", missed" : ""}` : ""];
  }),
);
if (isWanted("realistic")) benchRealisticCalls();
comparePeers(isWanted);
if (isWanted("hosts")) void benchHosts();
