// Tells a table of losses that `lossTable` has checked and sorted from an object that only looks like one.
import { typeCheck } from "./boundary";

export const checkedTables = new WeakSet<object>();

export const LOSS_TABLE = typeCheck("what core.lossTable returns", (value) => checkedTables.has(value as object));
