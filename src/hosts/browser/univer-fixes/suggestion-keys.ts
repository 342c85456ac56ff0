// Univer refreshes its list of suggested functions only when typing pauses, and until then Enter and Tab take a name
// from the old list. A formula that was typed to its end without another pause would get that name put into it.
import { IDescriptionService, IShortcutService, KeyCode } from "@univerjs/preset-sheets-core";
import {
  CommandType,
  DOCS_NORMAL_EDITOR_UNIT_ID_KEY,
  ICommandService,
  IUniverInstanceService,
  type DocumentDataModel,
  type Injector,
  type Nullable,
} from "@univerjs/presets";

const TAKE_SUGGESTION = "sheet.formula-embedding-editor.search_function.";
const WAIT_FOR_LIST = "cedant.operation.wait-for-suggestions";

/** Lets Enter and Tab take a suggestion only from a list that was made for the formula as it now stands. */
export function ignoreStaleSuggestions(services: Injector): void {
  const editor = (): Nullable<DocumentDataModel> =>
    services.get(IUniverInstanceService).getUnit<DocumentDataModel>(DOCS_NORMAL_EDITOR_UNIT_ID_KEY);
  const typed = (): string => editor()?.getBody()?.dataStream.trimEnd() ?? "";
  let listedFor = "";
  const isFresh = (): boolean => typed() === listedFor;
  const isInSameName = (): boolean => typed().startsWith(listedFor) && /^[\w.]+$/.test(typed().slice(listedFor.length));

  const descriptions = services.get(IDescriptionService);
  const search = descriptions.getSearchListByNameFirstLetter.bind(descriptions);
  descriptions.getSearchListByNameFirstLetter = (name) => {
    listedFor = typed();
    return search(name);
  };

  services
    .get(ICommandService)
    .registerCommand({ id: WAIT_FOR_LIST, type: CommandType.OPERATION, handler: () => true });
  const shortcuts = services.get(IShortcutService);
  const register = shortcuts.registerShortcut.bind(shortcuts);
  shortcuts.registerShortcut = (shortcut) => {
    const { id, binding } = shortcut;
    if (!id.startsWith(TAKE_SUGGESTION) || (binding !== KeyCode.ENTER && binding !== KeyCode.TAB))
      return register(shortcut);
    const registered = [register({ ...shortcut, preconditions: isFresh })];
    // In the middle of a name, Tab asks for a suggestion. It must not enter half a formula while the list catches up.
    if (binding === KeyCode.TAB)
      registered.push(register({ ...shortcut, id: WAIT_FOR_LIST, preconditions: isInSameName }));
    return { dispose: () => registered.forEach((each) => each.dispose()) };
  };
}
