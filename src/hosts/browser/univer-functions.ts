import {
  AsyncObject,
  BaseFunction,
  ErrorValueObject,
  FunctionType,
  NumberValueObject,
  StringValueObject,
  type ArrayValueObject,
  type BaseValueObject,
  type ErrorType,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import type { Nullable } from "@univerjs/presets";
import type { Anchor } from "../../../taskpane/workbook";
import type { FunctionInfo } from "../../functions/describe";
import { isCellError, type CellError, type ResultCell, type ResultTable } from "../../solver/protocol";
import { resultOf } from "./univer-fixes/formulas/values";

/** @param caller The cell of the formula. Its `sheet` is the sheet's id. */
type CalculateCell = (name: string, args: readonly unknown[], caller: Anchor) => Promise<ResultTable>;

/** A worksheet function as Univer runs it. Univer's simpler `registerFunction` would turn empty arguments into 0. */
export class UniverFunction extends BaseFunction {
  constructor(
    private readonly id: string,
    private readonly solve: CalculateCell,
  ) {
    super(`RE.${id}`);
  }

  override isAsync(): boolean {
    return true;
  }

  /** Keeps a text such as "1,200" as text, for the cell layer to read as it does in Excel. */
  override isArgumentsIgnoreNumberPattern(): boolean {
    return true;
  }

  override calculate(...args: BaseValueObject[]): AsyncObject {
    const caller = { sheet: this.subUnitId ?? "", row: this.row, column: this.column };
    return new AsyncObject(this.solve(this.id, args.map(fromUniver), caller).then(toUniverTable));
  }
}

function fromUniver(value: Nullable<BaseValueObject>): unknown {
  if (!value || value.isNull()) return null;
  if (value.isArray()) return (value as ArrayValueObject).getArrayValue().map((row) => row.map(fromUniver));
  if (!value.isError()) return value.getValue();
  const refusal = value.getCustomData()?.refusal as CellError | undefined;
  return { code: value.getValue(), message: refusal?.message };
}

const toUniverTable = (table: ResultTable): BaseValueObject => resultOf(table.map((row) => row.map(toUniver)));

/** Univer's errors have no message, so ours travels in the cell's custom data. */
function toUniver(cell: ResultCell): BaseValueObject {
  if (isCellError(cell)) return new ErrorValueObject(cell.code as ErrorType).withCustomData({ refusal: cell });
  return typeof cell === "number" ? NumberValueObject.create(cell) : StringValueObject.create(cell);
}

/** What Univer's autocomplete and argument help show. */
export function toUniverHelp({ name, summary, parameters, example }: FunctionInfo): IFunctionInfo {
  return {
    functionName: `RE.${name}`,
    functionType: FunctionType.User,
    description: summary,
    abstract: summary,
    functionParameter: parameters.map(({ name, help, optional, repeats, kind, choices }, i) => ({
      name,
      detail: kind === "field" ? `${help} One of: ${choices?.join(", ")}.` : help,
      example: example[i] === undefined || typeof example[i] === "object" ? name : JSON.stringify(example[i]),
      require: optional ? 0 : 1,
      repeat: repeats ? 1 : 0,
    })),
  };
}
