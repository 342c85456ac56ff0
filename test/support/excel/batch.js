// Runs a batch of Office.js: actions on objects, each of which is named by a path from the workbook.
import { refuse } from "./objects";

const PATH = { root: 1, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

/** Ranges have no id of their own, so Office.js keeps them between batches by reference. */
const references = new Map();

const member = (object, name) =>
  name in object ? name : refuse("ApiNotFound", `The stand-in for Excel has no ${name}.`);

export function runBatch(workbook, { Actions, ObjectPaths }) {
  const root = {
    ...workbook,
    _GetObjectByReferenceId: (id) => references.get(id),
    _RemoveReference: (id) => void references.delete(id),
  };
  const objects = new Map();
  const argumentsOf = ({ Arguments = [], ReferencedObjectPathIds = [] } = {}) =>
    Arguments.map((argument, i) => (ReferencedObjectPathIds?.[i] ? objectAt(argument) : argument));
  const call = (object, { Name, ArgumentInfo }) => object[member(object, Name)](...argumentsOf(ArgumentInfo));

  function objectAt(id) {
    if (!objects.has(id)) objects.set(id, follow(ObjectPaths[id]));
    return objects.get(id);
  }

  function follow(path) {
    if (path.ObjectPathType === PATH.root) return root;
    if (path.ObjectPathType === PATH.reference) return references.get(path.Name);
    const parent = objectAt(path.ParentObjectPathId);
    if (path.ObjectPathType === PATH.method) return call(parent, path);
    if (path.ObjectPathType === PATH.indexer) return parent.item(...argumentsOf(path.ArgumentInfo));
    return parent[member(parent, path.Name)];
  }

  function identity(object) {
    if (!object.isRange) return { Id: object.Id };
    object.reference ??= crypto.randomUUID();
    references.set(object.reference, object);
    return { _ReferenceId: object.reference };
  }

  function query(object, names) {
    if (object.items) return { _Items: object.items().map((item) => query(item, names)) };
    const loaded = names.map((name) => name.replace(/^(items\/)?(.)/, (...found) => found[2].toUpperCase()));
    return { ...identity(object), ...Object.fromEntries(loaded.map((name) => [name, object[member(object, name)]])) };
  }

  function perform(action) {
    const object = objectAt(action.ObjectPathId);
    if (object === null) return null;
    if (action.ActionType === ACTION.instantiate) return identity(object);
    if (action.ActionType === ACTION.query) return query(object, action.QueryInfo.Select);
    if (action.ActionType === ACTION.method) return call(object, action);
    if (action.ActionType === ACTION.set) object[member(object, action.Name)] = action.ArgumentInfo.Arguments[0];
  }

  const [Results, TraceIds] = [[], []];
  for (const [ActionIndex, action] of Actions.entries()) {
    try {
      if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
      Results.push({ ActionId: action.Id, Value: action.ObjectPathId ? perform(action) : null });
    } catch ({ code = "InvalidArgument", message }) {
      return { TraceIds, Results, Error: { Code: code, Message: message, ActionIndex } };
    }
  }
  return { TraceIds, Results };
}
