import { Solver } from "./solver";

export function startSolver(): Solver {
  return new Solver(() => new Worker(/* webpackChunkName: "worker" */ new URL("./worker.ts", import.meta.url)));
}
