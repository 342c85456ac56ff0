// If cells move while a calculation is running, as when a row is inserted, Univer writes the results where the formulas used
// to be, over whatever is there now. Here that calculation is dropped, and everything is calculated again.
import {
  ICalculateFormulaService,
  InsertColMutation,
  InsertRowMutation,
  MoveColsMutation,
  MoveRangeMutation,
  MoveRowsMutation,
  RemoveColMutation,
  RemoveRowMutation,
  ReorderRangeMutation,
  SetFormulaCalculationStartMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { ICommandService, type Injector } from "@univerjs/presets";

const MOVES = [
  InsertColMutation,
  InsertRowMutation,
  MoveColsMutation,
  MoveRangeMutation,
  MoveRowsMutation,
  RemoveColMutation,
  RemoveRowMutation,
  ReorderRangeMutation,
].map(({ id }) => id);

export function restartWhenCellsMove(services: Injector): void {
  const calculator = services.get(ICalculateFormulaService);
  const commands = services.get(ICommandService);
  let isRunning = false;
  calculator.executionCompleteListener$.subscribe(() => (isRunning = false));
  commands.onCommandExecuted(({ id }) => {
    if (id === SetFormulaCalculationStartMutation.id) isRunning = true;
    if (!isRunning || !MOVES.includes(id)) return;
    calculator.stopFormulaExecution();
    const everything = { forceCalculation: true };
    void commands.executeCommand(SetTriggerFormulaCalculationStartMutation.id, everything, { onlyLocal: true });
  });
}
