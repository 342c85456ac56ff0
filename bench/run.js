// Prints the tables of docs/performance.md. An argument keeps only the jobs whose names hold it.
const { JOBS } = require("./jobs");
const { machine, medianTime, milliseconds, printTable } = require("./measure");

const wanted = ([name]) => name.includes(process.argv[2] ?? "");

console.log(`${machine()}\n`);
printTable(
  ["Job", "Time", "Aim"],
  JOBS.filter(wanted).map(([name, aim, prepare]) => {
    const time = medianTime(prepare);
    return [name, milliseconds(time), aim ? `${milliseconds(aim)}${time > aim ? ", missed" : ""}` : ""];
  }),
);
