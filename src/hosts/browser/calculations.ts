import type { Grid } from "./grid";

/** Univer starts a calculation, or the next round of one, within this many milliseconds of its cause. */
const QUIET = 300;

/** Knows whether the grid's formulas have their final results. */
export class Calculations {
  private isRunning = false;
  private lastActive = 0;

  constructor(private readonly grid: Grid) {
    const note = (isRunning: boolean): void =>
      void ([this.isRunning, this.lastActive] = [isRunning, performance.now()]);
    grid.api.getFormula().calculationStart(() => note(true));
    grid.api.getFormula().calculationEnd(() => note(false));
    grid.onMutation(() => note(this.isRunning));
  }

  /** Resolves once no calculation is running or about to start. */
  async finished(): Promise<void> {
    this.lastActive = performance.now();
    do {
      // A late result's cell is calculated a moment after it comes, so the quiet counts from then.
      const wasWaiting = this.grid.late.isWaiting;
      await new Promise((resolve) => setTimeout(resolve, QUIET / 3));
      if (wasWaiting || this.grid.late.isWaiting) this.lastActive = performance.now();
    } while (this.isRunning || performance.now() - this.lastActive < QUIET);
  }
}
