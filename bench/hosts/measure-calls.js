const { setTimeout: pause } = require("node:timers/promises");

/** Office.js holds results back for half a second after it has sent some. In milliseconds. */
const QUIET = 1500;

/**
 * Sends `calls` in one message. Gives the time until the last result is back, and the processor time of the main
 * thread's longest task. `officePause` is that task for the same message to a function that does nothing.
 */
async function measureCalls(page, calls) {
  await page.evaluate(() => window.CustomFunctions.associate("NOTHING", async () => [[0]]));
  const idle = await traced(
    page,
    calls.map(([, args]) => ["NOTHING", args]),
  );
  const { time, pause, failure } = await traced(page, calls);
  if (failure) throw new Error(failure);
  return { time, pause, officePause: idle.pause };
}

async function traced(page, calls) {
  await page.evaluate((json) => {
    window.calls = JSON.parse(json).map((call) => window.excel.prepare(...call));
  }, JSON.stringify(calls));
  await page.requestGC();
  await pause(QUIET);
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["toplevel"] });
  const outcome = await page.evaluate(async () => {
    await new Promise(setTimeout);
    const start = performance.now();
    window.excel.send(window.calls);
    const replies = await Promise.all(window.calls.map(({ reply }) => reply));
    return { time: performance.now() - start, failure: replies.flat(2).find((cell) => cell?.code)?.message };
  });
  return { ...outcome, pause: longestTask(JSON.parse(await browser.stopTracing()).traceEvents) };
}

function longestTask(events) {
  const threadOf = ({ pid, tid }) => `${pid} ${tid}`;
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(threadOf));
  const tasks = events.filter((event) => main.has(threadOf(event)) && event.name.endsWith("RunTask"));
  return tasks.reduce((longest, { tdur, dur }) => Math.max(longest, tdur ?? dur ?? 0), 0) / 1000;
}

module.exports = { measureCalls };
