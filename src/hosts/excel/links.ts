/** Opens links to a new window in the user's own browser. Left to itself, desktop Excel may open a bare window or none. */
export function openLinksInBrowser(): void {
  if (!Office.context.requirements.isSetSupported("OpenBrowserWindowApi", "1.1")) return;
  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLAnchorElement>("a[target=_blank]");
    if (!link || !/^https?:$/.test(link.protocol)) return;
    event.preventDefault();
    Office.context.ui.openBrowserWindow(link.href);
  });
}
