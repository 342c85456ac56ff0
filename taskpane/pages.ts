// The pane's pages, in the groups and the order of its list.
import { VIEWS } from "./views";

export interface PageName {
  /** Its name in the saved settings, which is permanent. */
  readonly id: string;
  readonly title: string;
}

export const RENEWAL_PAGE: PageName = { id: "renewal", title: "Renewal" };

const viewsNamed = (ids: readonly string[]): PageName[] => ids.flatMap((id) => VIEWS.filter((view) => view.id === id));

/** What a workbook with no renewal opens on. */
export const [QUICK_ADVICE] = viewsNamed(["advice"]);

const PAPERS = viewsNamed(["claims", "stackelberg", "change-loss", "factor", "stop-loss"]);

export const PAGE_GROUPS: readonly { readonly title: string; readonly pages: readonly PageName[] }[] = [
  { title: "The renewal", pages: [RENEWAL_PAGE, QUICK_ADVICE] },
  { title: "The papers", pages: PAPERS },
  {
    title: "Tools",
    pages: [
      ...VIEWS.filter((view) => view !== QUICK_ADVICE && !PAPERS.includes(view)),
      { id: "functions", title: "Functions" },
      { id: "examples", title: "Insert example" },
    ],
  },
];

export const PAGES = PAGE_GROUPS.flatMap(({ pages }) => pages);
