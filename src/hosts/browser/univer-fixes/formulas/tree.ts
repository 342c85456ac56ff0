// The parts of Univer's parsed formula, and of its interpreter, that the mends use. Univer does not export their types.
import type { Operand } from "./values";

export interface TreeNode {
  getToken(): string;
  getChildren(): TreeNode[];
  getValue(): Operand | null | undefined;
  setValue(value: Operand): void;
}

/** A formula that was filled down is parsed once, and each copy is run with its distance from the first. */
export interface Run {
  readonly node: TreeNode;
  readonly refOffsetX: number;
  readonly refOffsetY: number;
}

/** The date system and the offsets, which each step hands to the next. */
type Setting = unknown[];

export interface Runner {
  execute(run: Run): Operand;
  executeAsync(run: Run): Promise<Operand>;
  checkAsyncNode(node: TreeNode): boolean;
  _execute(node: TreeNode, ...setting: Setting): unknown;
  _executeAsync(node: TreeNode, ...setting: Setting): Promise<unknown>;
  /** These say whether they have given the IF its value. If not, it is calculated as a function of arrays. */
  _executeLazyIf(node: TreeNode, ...setting: Setting): boolean;
  _executeLazyIfAsync(node: TreeNode, ...setting: Setting): Promise<boolean>;
}
