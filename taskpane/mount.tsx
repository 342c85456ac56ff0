import { createRoot } from "react-dom/client";
import { HostContext, type PaneHost } from "./host";
import { Pane } from "./pane";

/** Fills `container`, which must have a height: the pane scrolls inside it. */
export function mountPane(container: HTMLElement, host: PaneHost): void {
  createRoot(container).render(
    <HostContext value={host}>
      <Pane />
    </HostContext>,
  );
}
