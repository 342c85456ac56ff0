// The pane's marks, as hidden names of the workbook. They are made and removed outside the undo history.
import {
  IDefinedNamesService,
  InsertColMutation,
  InsertRowMutation,
  RemoveColMutation,
  RemoveDefinedNameMutation,
  RemoveRowMutation,
  SetDefinedNameMutation,
  type IDefinedNamesServiceParam,
} from "@univerjs/preset-sheets-core";
import type { IRange } from "@univerjs/presets";
import { heightOf, SHEET_COLUMNS, SHEET_ROWS, widthOf, type Area } from "../../sheet/address";
import { isMark, markedAddress, newMark } from "../marks";
import { parseReference } from "../reference";
import type { Grid } from "./grid";

const DELETED = "#REF!";
/** Univer's scope for a name that the whole workbook knows. */
const WHOLE_WORKBOOK = "AllDefaultWorkbook";

/** For each change of lines, whether it is to rows, and whether it adds them. */
const LINE_CHANGES: Readonly<Record<string, { ofRows: boolean; adds: boolean } | undefined>> = {
  [InsertRowMutation.id]: { ofRows: true, adds: true },
  [RemoveRowMutation.id]: { ofRows: true, adds: false },
  [InsertColMutation.id]: { ofRows: false, adds: true },
  [RemoveColMutation.id]: { ofRows: false, adds: false },
};

interface Place {
  readonly sheetId: string;
  area?: Area;
}

export class Marks {
  constructor(private readonly grid: Grid) {
    this.followHistory();
  }

  add(sheet: string, area: Area, mark = newMark()): string {
    this.remove(mark);
    this.set({ id: mark, name: mark, hidden: true, localSheetId: WHOLE_WORKBOOK }, markedAddress(sheet, area));
    return mark;
  }

  locate(mark: string): string | null | undefined {
    const name = this.names().find((each) => each.name === mark);
    return name && this.addressOf(this.placeOf(name));
  }

  remove(mark: string): void {
    const name = this.names().find((each) => each.name === mark);
    if (name)
      this.grid.api.syncExecuteCommand(RemoveDefinedNameMutation.id, { ...name, unitId: this.grid.book.getId() });
  }

  private names(): IDefinedNamesServiceParam[] {
    const all = this.grid.services.get(IDefinedNamesService).getDefinedNameMap(this.grid.book.getId());
    return Object.values(all ?? {}).filter(({ name }) => isMark(name));
  }

  private set(name: Omit<IDefinedNamesServiceParam, "formulaOrRefString">, formulaOrRefString: string): void {
    const unitId = this.grid.book.getId();
    this.grid.api.syncExecuteCommand(SetDefinedNameMutation.id, { ...name, unitId, formulaOrRefString });
  }

  private placeOf({ formulaOrRefString }: IDefinedNamesServiceParam): Place | undefined {
    if (formulaOrRefString.endsWith(DELETED)) return undefined;
    const { sheet = "", area } = parseReference(formulaOrRefString);
    const sheetId = this.grid.sheetNamed(sheet)?.getSheetId();
    return sheetId === undefined ? undefined : { sheetId, area };
  }

  private addressOf(place: Place | undefined): string | null {
    const sheet = place && this.grid.book.getSheetBySheetId(place.sheetId);
    return sheet && place.area ? markedAddress(sheet.getSheetName(), place.area) : null;
  }

  /**
   * Undo and Redo replay what an edit did to the names of its time. A mark made since then would stay where it is while
   * its cells move, so it is moved here.
   */
  private followHistory(): void {
    const { api } = this.grid;
    let untouched = new Map<IDefinedNamesServiceParam, Place | undefined>();
    const begin = (): void => void (untouched = new Map(this.names().map((name) => [name, this.placeOf(name)])));
    const end = (): void => {
      const [places, current] = [untouched, this.names()];
      untouched = new Map();
      for (const [name, place] of places) {
        // A name that the replay has set is another object by now.
        if (!place || !current.includes(name)) continue;
        const address = this.addressOf(place);
        if (address !== name.formulaOrRefString) this.set(name, address ?? DELETED);
      }
    };
    for (const event of [api.Event.BeforeUndo, api.Event.BeforeRedo]) api.addEvent(event, begin);
    for (const event of [api.Event.Undo, api.Event.Redo]) api.addEvent(event, end);
    api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
      const change = LINE_CHANGES[id];
      if (!change) return;
      const { subUnitId, range } = params as { subUnitId: string; range: IRange };
      for (const place of untouched.values())
        if (place?.area && place.sheetId === subUnitId) place.area = shifted(place.area, range, change);
    });
  }
}

/** Where `area` is once these lines have been added or removed. Undefined if none of it is left. */
function shifted(area: Area, lines: IRange, { ofRows, adds }: { ofRows: boolean; adds: boolean }): Area | undefined {
  if (ofRows ? heightOf(area) === SHEET_ROWS : widthOf(area) === SHEET_COLUMNS) return area;
  const [start, end] = ofRows ? [lines.startRow, lines.endRow] : [lines.startColumn, lines.endColumn];
  const [first, last] = ofRows ? [area.row, area.lastRow] : [area.column, area.lastColumn];
  const step = (adds ? 1 : -1) * (end - start + 1);
  const from = first < start ? first : Math.max(start, first + step);
  const to = last < start ? last : Math.max(start - 1, last + step);
  if (to < from) return undefined;
  return ofRows ? { ...area, row: from, lastRow: to } : { ...area, column: from, lastColumn: to };
}
