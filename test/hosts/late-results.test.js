// Slow calls in the browser workbook, which no other formula waits for.
import { Calculations } from "../../src/hosts/browser/calculations";
import { LateResults } from "../../src/hosts/browser/late-results";
import { isSlowCall } from "../../src/solver/slow-calls";
import { CANCELLED } from "../../src/solver/solver";

const CELL = { sheet: "s", row: 1, column: 0 };
const WAITING = [["Calculating…"]];

function start() {
  const running = [];
  const recalculated = [];
  const late = new LateResults(
    (name, args, signal) => new Promise((resolve) => running.push({ args, signal, resolve })),
    (...call) => recalculated.push(call),
  );
  const finish = async (call, result) => {
    running[call].resolve(result);
    await Promise.resolve();
  };
  return { late, running, recalculated, finish };
}

test("a call is slow if any field that it asks for is, however that is spelt", () => {
  const functions = [{ name: "F", slowFields: ["range_table"], parameters: [{ kind: "data" }, { kind: "field" }] }];
  const fields = ["Range table", [["cost"], ["range_table"]], "cost", null];
  expect(fields.map((field) => isSlowCall(functions, "F", ["range_table", field]))).toEqual([true, true, false, false]);
});

test("a call starts when the round ends, and its cell is then given the result", async () => {
  const { late, running, recalculated, finish } = start();
  expect([late.ask("F", [1], CELL), running.length]).toEqual([WAITING, 0]);
  late.endRound();
  expect(late.isWaiting).toBe(true);
  await finish(0, [[7]]);
  expect([recalculated, late.ask("F", [1], CELL), late.isWaiting]).toEqual([[[CELL, false]], [[7]], false]);
  late.endRound();
  expect(running).toHaveLength(1);
});

test("new arguments cancel a cell's old call, but two calls in one formula both run", async () => {
  const { late, running, recalculated, finish } = start();
  late.ask("F", [1], CELL);
  late.ask("F", [2], CELL);
  late.endRound();
  late.ask("F", [2], CELL);
  late.ask("F", [3], CELL);
  late.endRound();
  expect(running.map(({ signal }) => signal.aborted)).toEqual([true, false, false]);
  await finish(0, CANCELLED);
  expect(recalculated).toEqual([]);
});

test("after an edit the whole sheet is calculated again, and a cancelled call may run again", async () => {
  const { late, recalculated, finish } = start();
  late.ask("F", [1], CELL);
  late.endRound();
  late.noteEdit();
  await finish(0, CANCELLED);
  expect([recalculated, late.ask("F", [1], CELL)]).toEqual([[[CELL, true]], CANCELLED]);
  late.noteEdit();
  expect(late.ask("F", [1], CELL)).toEqual(WAITING);
});

test("an export waits for the cell of a late result, whose calculation starts a moment after the result comes", async () => {
  jest.useFakeTimers();
  const formula = { calculationStart() {}, calculationEnd() {} };
  const grid = { api: { getFormula: () => formula }, onMutation() {}, late: { isWaiting: true } };
  const finished = jest.fn();
  void new Calculations(grid).finished().then(finished);
  await jest.advanceTimersByTimeAsync(1990);
  grid.late.isWaiting = false;
  await jest.advanceTimersByTimeAsync(250);
  expect(finished).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(250);
  expect(finished).toHaveBeenCalled();
  jest.useRealTimers();
});
