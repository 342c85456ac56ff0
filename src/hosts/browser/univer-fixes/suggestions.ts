import { IDescriptionService } from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";
import { isMark } from "../../marks";

const NAMESPACE = "RE.";

/**
 * Univer suggests the functions whose names start with what has been typed. After RE. this adds those that contain it,
 * so that RE.PRICE offers RE.LAYER_PRICE. It leaves out the pane's hidden names.
 */
export function suggestInsideNames(services: Injector): void {
  const descriptions = services.get(IDescriptionService);
  const startingWith = descriptions.getSearchListByNameFirstLetter.bind(descriptions);
  descriptions.getSearchListByNameFirstLetter = (text) => {
    const typed = text.trim().toUpperCase();
    // A name that has been typed in full comes first, so that Tab does not lengthen it.
    const first = startingWith(text)
      .filter(({ name }) => !isMark(name))
      .sort((a, b) => Number(b.name === typed) - Number(a.name === typed));
    if (!typed.startsWith(NAMESPACE)) return first;
    const part = typed.slice(NAMESPACE.length);
    const others = startingWith(NAMESPACE).filter(
      ({ name }) => !name.startsWith(typed) && name.includes(part, NAMESPACE.length),
    );
    return [...first, ...others];
  };
}
