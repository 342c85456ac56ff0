// Where IF chooses a range, Univer gives only the cell of it in the formula's own row. Here IF gives the range itself, so
// that SUM, SUMIF or an RE. function sees all of it. Only the branch that is chosen is calculated.
import { BooleanValueObject, NumberValueObject } from "@univerjs/preset-sheets-core";
import type { Runner, TreeNode } from "./tree";
import { errorOf, isReference, singleOf, type Value } from "./values";

export function chooseWholeRanges(runner: Runner): void {
  const isWellFormed = (node: TreeNode): boolean => [2, 3].includes(node.getChildren().length);
  runner._executeLazyIf = (node, ...setting) => {
    if (!isWellFormed(node)) return false;
    runner._execute(node.getChildren()[0], ...setting);
    const branch = branchOf(node);
    if (isNode(branch)) runner._execute(branch, ...setting);
    return settle(node, branch);
  };
  runner._executeLazyIfAsync = async (node, ...setting) => {
    if (!isWellFormed(node)) return false;
    await runner._executeAsync(node.getChildren()[0], ...setting);
    const branch = branchOf(node);
    if (isNode(branch)) await runner._executeAsync(branch, ...setting);
    return settle(node, branch);
  };
}

/** The branch to calculate, the IF's value if there is none, or undefined for an array of conditions. */
type Branch = TreeNode | Value | undefined;

const isNode = (branch: Branch): branch is TreeNode => branch !== undefined && "getChildren" in branch;

function branchOf(node: TreeNode): Branch {
  const [test, ifTrue, ifFalse] = node.getChildren();
  const operand = test.getValue();
  const condition = operand ? singleOf(operand) : undefined;
  const isTrue = condition && truthOf(condition);
  if (typeof isTrue !== "boolean") return isTrue;
  return isTrue ? ifTrue : (ifFalse ?? BooleanValueObject.create(false));
}

/** Whether a condition holds, or else its error. */
export function truthOf(condition: Value): boolean | Value {
  if (condition.isError()) return condition;
  const given = condition.getValue();
  if (!condition.isString()) return !condition.isNull() && Boolean(given);
  return /^(true|false)$/i.test(String(given)) ? /true/i.test(String(given)) : errorOf("#VALUE!");
}

function settle(node: TreeNode, branch: Branch): boolean {
  if (!branch) return false;
  const value = isNode(branch) ? (branch.getValue() ?? errorOf("#VALUE!")) : branch;
  node.setValue(!isReference(value) && value.isNull() ? NumberValueObject.create(0) : value);
  return true;
}
