export { FormulaError as CellError } from "../../../src/sheet/formula/values";
