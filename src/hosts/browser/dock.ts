const [NARROWEST, WIDEST] = [320, 600];
const KEY_STEP = 20;
const PREFERENCE = "cedant.dock.v1";

interface Dock {
  readonly width: number;
  readonly open: boolean;
}

/** Docks `pane` at the right of the page. `toggle` hides and shows it, and `divider` sizes it by pointer or keyboard. */
export function dockPane(pane: HTMLElement, divider: HTMLElement, toggle: HTMLButtonElement): void {
  let dock: Dock = { width: 400, open: true };
  const change = (wanted: Partial<Dock>): void => {
    const width = Math.min(WIDEST, Math.max(NARROWEST, Math.round(Number(wanted.width ?? dock.width)) || NARROWEST));
    dock = { width, open: Boolean(wanted.open ?? dock.open) };
    pane.style.width = `${width}px`;
    pane.hidden = divider.hidden = !dock.open;
    divider.setAttribute("aria-valuenow", String(width));
    toggle.setAttribute("aria-expanded", String(dock.open));
    toggle.textContent = dock.open ? "Hide pane" : "Show pane";
    ignoringBlockedStorage(() => localStorage.setItem(PREFERENCE, JSON.stringify(dock)));
  };
  divider.setAttribute("aria-valuemin", String(NARROWEST));
  divider.setAttribute("aria-valuemax", String(WIDEST));
  change(ignoringBlockedStorage(() => JSON.parse(localStorage.getItem(PREFERENCE) ?? "{}") as Partial<Dock>) ?? {});

  toggle.addEventListener("click", () => change({ open: !dock.open }));
  divider.addEventListener("pointerdown", ({ pointerId }) => divider.setPointerCapture(pointerId));
  divider.addEventListener("pointermove", ({ pointerId, clientX }) => {
    if (divider.hasPointerCapture(pointerId)) change({ width: pane.getBoundingClientRect().right - clientX });
  });
  divider.addEventListener("keydown", ({ key }) => {
    const { width } = dock;
    const widths = { ArrowLeft: width + KEY_STEP, ArrowRight: width - KEY_STEP, Home: NARROWEST, End: WIDEST };
    if (key in widths) change({ width: widths[key as keyof typeof widths] });
  });
}

/** Where the browser blocks storage, the dock lasts until the page closes. */
function ignoringBlockedStorage<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
