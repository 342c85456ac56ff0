import fc from "fast-check";
import { answer } from "../support/answer";
import { readRequest, writeRequest } from "../../src/solver/request";
import { Solver } from "../../src/solver/solver";

/** A solver whose workers answer only when told to. */
function setUp(capacity) {
  const workers = [];
  const solver = new Solver(() => {
    const worker = {
      requests: [],
      postMessage: (request) => worker.requests.push(request),
      terminate: jest.fn(),
      reply: () => worker.onmessage({ data: answer(worker.requests.at(-1)) }),
    };
    workers.push(worker);
    return worker;
  }, capacity);
  const call = (amount, signal) => solver.call("QUANTILE", [`fixed(${amount})`, 0.5], signal);
  return { workers, call, solver };
}

const errorOf = async (call) => (await call)[0][0];

test("the same call is solved once, whether it is waiting or repeated", async () => {
  const { workers, call } = setUp();
  const calls = [call(1), call(1)];
  workers[0].reply();
  expect(await Promise.all([...calls, call(1)])).toEqual([[[1]], [[1]], [[1]]]);
  expect(workers[0].requests).toHaveLength(1);
});

test("a call in the background holds up no other, and cancelling it ends only its own worker", async () => {
  const { workers, call, solver } = setUp();
  const controller = new AbortController();
  const slow = solver.background.call("QUANTILE", ["fixed(1)", 0.5], controller.signal);
  const quick = call(2);
  workers[1].reply();
  expect(await quick).toEqual([[2]]);
  controller.abort();
  expect(await errorOf(slow)).toBeRefused("#N/A", /cancelled/);
  expect(workers.map(({ terminate }) => terminate.mock.calls.length)).toEqual([1, 0]);
});

test("the cache is bounded", () => {
  const { workers, call } = setUp(400);
  for (const amount of [1, 2, 3, 4, 1]) {
    call(amount);
    workers[0].reply();
  }
  expect(workers[0].requests).toHaveLength(5);
});

test("cancelling the running call ends its worker, and the others go on in a new one", async () => {
  const { workers, call } = setUp();
  const cancellation = new AbortController();
  const [running, waiting, kept] = [call(1, cancellation.signal), call(2, cancellation.signal), call(3)];
  cancellation.abort();
  expect(await errorOf(running)).toBeRefused("#N/A", /cancelled/);
  expect(await errorOf(waiting)).toBeRefused("#N/A", /cancelled/);
  expect(workers[0].terminate).toHaveBeenCalled();
  workers[0].reply();
  workers[1].reply();
  expect(await kept).toEqual([[3]]);
  expect(workers).toHaveLength(2);
});

test("a worker that dies fails its own call, which is not remembered, and is replaced", async () => {
  const { workers, call } = setUp();
  const doomed = call(1);
  workers[0].onerror(new Event("error"));
  expect(await errorOf(doomed)).toBeRefused("#N/A", /stopped/);
  const again = call(1);
  workers[1].reply();
  expect(await again).toEqual([[1]]);
});

test("a worker that cannot start, and a function that is not known, give messages", async () => {
  const solver = new Solver(() => {
    throw new Error("blocked");
  });
  expect(await errorOf(solver.call("CDF", []))).toBeRefused("#N/A", /could not start/);
  expect(answer('["NEWER", []]')[0][0]).toBeRefused("#N/A", /no RE.NEWER/);
});

test("a request reads back exactly, and the empty rows of a whole column take no room in it", () => {
  const row = fc.array(fc.constantFrom(null, 0, 1.5, "", { code: "#N/A" }), { minLength: 1, maxLength: 2 });
  fc.assert(
    fc.property(fc.array(row), row, fc.nat(300), (rows, last, repeats) => {
      const args = [[...rows, ...Array.from({ length: repeats }, () => [...last])], null, "text"];
      expect(readRequest(writeRequest("CDF", args))).toEqual({ name: "CDF", args });
    }),
  );
  expect(writeRequest("CDF", [[[5], ...Array(100_000).fill([null])]]).length).toBeLessThan(100);
});
