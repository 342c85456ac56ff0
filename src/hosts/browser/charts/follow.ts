// Keeps charts on their cells when rows, columns or ranges are inserted, deleted or moved, and when a sheet is renamed.
import {
  EffectRefRangId,
  getSheetCommandTarget,
  handleDefaultRangeChangeWithEffectRefCommands,
  RemoveSheetCommand,
  SetWorksheetNameCommand,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import { ICommandService, IUniverInstanceService, Rectangle, type ICommandInfo, type IRange } from "@univerjs/presets";
import { addressOfArea, formatReference, parseAddress, type Area } from "../../../sheet/address";
import { locate } from "../../../sheet/chart";
import type { ChartDescription } from "../../../sheet/sheet";
import { toArea, toRange } from "../areas";
import type { Grid } from "../grid";
import { chartsOf, mutationFor, SET_CHARTS } from "./store";

/** Sorting is not among them: a series keeps its cells, whatever is sorted into them. */
const MOVES_CELLS: readonly string[] = Object.values(EffectRefRangId).filter(
  (id) => id !== EffectRefRangId.ReorderRangeCommandId,
);

interface Place {
  readonly sheet: string;
  readonly area: Area;
}

/** Where some cells are after a command, or undefined if it deletes them. */
type Move = (place: Place) => Place | undefined;

interface Parameters {
  readonly unitId?: string;
  readonly subUnitId?: string;
  readonly fromSubUnitId?: string;
  readonly toSubUnitId?: string;
  readonly fromRange?: IRange;
  readonly name?: string;
}

function moveOf(grid: Grid, command: ICommandInfo): Move | undefined {
  const { id } = command;
  if (![...MOVES_CELLS, SetWorksheetNameCommand.id, RemoveSheetCommand.id].includes(id)) return undefined;
  const {
    subUnitId,
    fromSubUnitId = subUnitId,
    toSubUnitId = fromSubUnitId,
    fromRange,
    name,
  }: Parameters = command.params ?? {};
  // A command that names no sheet is for the active one.
  const [changed, destination] = [fromSubUnitId, toSubUnitId].map((subUnitId) =>
    getSheetCommandTarget(grid.services.get(IUniverInstanceService), { subUnitId })?.worksheet.getName(),
  );
  return ({ sheet, area }) => {
    if (sheet.toLowerCase() !== changed?.toLowerCase()) return { sheet, area };
    if (id === RemoveSheetCommand.id) return undefined;
    if (id === SetWorksheetNameCommand.id) return { sheet: name ?? sheet, area };
    if (destination !== changed && !(fromRange && Rectangle.contains(fromRange, toRange(area)))) return { sheet, area };
    const range = handleDefaultRangeChangeWithEffectRefCommands(toRange(area), command);
    return range ? { sheet: destination ?? sheet, area: toArea(range) } : undefined;
  };
}

function moved(chart: ChartDescription, own: string, move: Move): ChartDescription {
  const follow = (reference: string): string => {
    const before = locate(reference, own);
    if (!before) return reference;
    const after = move(before);
    if (!after) return "#REF!";
    // A plain address stays plain when its own sheet is renamed, which leaves its area as it was.
    const isOwn = !reference.includes("!") && (after.sheet === own || after.area === before.area);
    return isOwn ? addressOfArea(after.area) : formatReference(after.sheet, after.area);
  };
  // A chart stays where it is if the cells under it are deleted, or moved to another sheet.
  const under = move({ sheet: own, area: parseAddress(chart.over) });
  const over = under?.sheet === own ? addressOfArea(under.area) : chart.over;
  return { ...chart, over, series: chart.series.map((each) => ({ ...each, x: follow(each.x), y: follow(each.y) })) };
}

/** The charts' changes become part of the command that moved their cells, so that one Undo takes back both. */
export function followCells(grid: Grid): void {
  grid.services.get(ICommandService).registerCommand(SET_CHARTS);
  grid.services.get(SheetInterceptorService).interceptCommand({
    getMutations(command) {
      const move = moveOf(grid, command);
      const changes = (move ? grid.book.getWorkbook().getSheets() : []).flatMap((sheet) => {
        const charts = chartsOf(sheet).map((chart) => moved(chart, sheet.getName(), move as Move));
        const isDeleted =
          command.id === RemoveSheetCommand.id && (command.params as Parameters).subUnitId === sheet.getSheetId();
        return isDeleted || JSON.stringify(charts) === JSON.stringify(chartsOf(sheet)) ? [] : [{ sheet, charts }];
      });
      return {
        redos: changes.map(({ sheet, charts }) => mutationFor(sheet, charts)),
        undos: changes.map(({ sheet }) => mutationFor(sheet)),
      };
    },
  });
}
