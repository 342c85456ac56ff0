/** So many places are named for each thing that was left out. */
const MOST_PLACES = 3;

/** What a workbook loses on its way into or out of a file, and where, so that the user can be told. */
export class LeftOut {
  private readonly places = new Map<string, Set<string>>();

  /** @param what In the plural, such as "pivot tables". */
  add(what: string, place?: string): void {
    const places = this.places.get(what) ?? new Set();
    this.places.set(what, place === undefined ? places : places.add(place));
  }

  /** Such as "pivot tables (Summary, Claims)". */
  get list(): string[] {
    return [...this.places].map(([what, places]) => {
      const more = places.size > MOST_PLACES ? ` and ${(places.size - MOST_PLACES).toLocaleString("en")} more` : "";
      return places.size > 0 ? `${what} (${[...places].slice(0, MOST_PLACES).join(", ")}${more})` : what;
    });
  }
}
