/** Moves the focus to the first field of a page that is in error, or that the answer waits for. */
export function showProblemIn(page: HTMLElement | null): void {
  const target = page?.querySelector<HTMLElement>(
    "[data-problem] :is(input, select, textarea), [aria-invalid=true], [role=alert]",
  );
  target?.scrollIntoView({ block: "center" });
  target?.focus();
}
