import {
  IMenuManagerService,
  MenuManagerPosition,
  RibbonPosition,
  RibbonStartGroup,
} from "@univerjs/preset-sheets-core";
import type { Injector } from "@univerjs/presets";

/** Beside the pane there is room for few tools. Sort, filter, find and the number formats go before the fonts. */
export function putDataToolsFirst(services: Injector): void {
  services.get(IMenuManagerService).appendRootMenu({
    [MenuManagerPosition.RIBBON]: {
      [RibbonPosition.DATA]: { order: -1 },
      [RibbonPosition.START]: { [RibbonStartGroup.NUMBER]: { order: 0.5 } },
    },
  });
}
