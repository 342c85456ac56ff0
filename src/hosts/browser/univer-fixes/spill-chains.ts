import { SetTriggerFormulaCalculationStartMutation, type FormulaDataModel } from "@univerjs/preset-sheets-core";
import type { FUniver, IRange } from "@univerjs/presets";

/** Ends the rounds for spills that never settle, as RANDARRAY's do not. */
const MOST_ROUNDS = 30;

interface Spill {
  readonly sheetId: string;
  readonly range: IRange;
  readonly values: readonly unknown[];
}

/**
 * Univer knows that a formula depends on a spill only if it refers to the spill's first cell. It makes up for that
 * with one more pass, so from the second spill of a chain on it would leave results stale. This recalculates what reads
 * the changed spills, for as long as more than one changes.
 */
export function followSpillChains(api: FUniver, model: FormulaDataModel, unitId: string): void {
  let known = new Map<string, Spill>();
  let rounds = 0;
  api.getFormula().calculationEnd(() => {
    const [before, after] = [known, spillsOf(model, unitId)];
    known = after;
    const changed = [...new Set([...before.keys(), ...after.keys()])].filter(
      (key) => !isSame(before.get(key), after.get(key)),
    );
    rounds = changed.length > 1 && rounds < MOST_ROUNDS ? rounds + 1 : 0;
    if (rounds === 0) return;
    const dirtyRanges = changed
      .flatMap((key) => [before.get(key) ?? [], after.get(key) ?? []].flat())
      .map(({ sheetId, range }) => ({ unitId, sheetId, range }));
    void api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  });
}

function spillsOf(model: FormulaDataModel, unitId: string): Map<string, Spill> {
  const spills = new Map<string, Spill>();
  for (const [sheetId, anchors] of Object.entries(model.getArrayFormulaRange()[unitId] ?? {})) {
    const cells = model.getArrayFormulaCellData()[unitId]?.[sheetId];
    for (const range of Object.values(anchors ?? {}).flatMap((row) => Object.values<IRange | undefined>(row ?? {}))) {
      if (!range) continue;
      const values = [];
      for (let row = range.startRow; row <= range.endRow; row++) {
        for (let column = range.startColumn; column <= range.endColumn; column++)
          values.push(cells?.[row]?.[column]?.v);
      }
      spills.set(`${sheetId} ${range.startRow} ${range.startColumn}`, { sheetId, range: { ...range }, values });
    }
  }
  return spills;
}

function isSame(first?: Spill, second?: Spill): boolean {
  if (!first || !second || first.range.endRow !== second.range.endRow) return false;
  return first.values.length === second.values.length && first.values.every((value, i) => value === second.values[i]);
}
