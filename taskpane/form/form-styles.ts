import { makeStyles } from "@fluentui/react-components";

export const useFormStyles = makeStyles({
  /** Two columns in a narrow pane, and more in a wide one. */
  grid: {
    display: "grid",
    gap: "10px 12px",
    gridTemplateColumns: "repeat(auto-fill, minmax(min(150px, 50% - 6px), 1fr))",
    alignItems: "start",
    "& .fui-Field": { gridTemplateColumns: "minmax(0, 1fr)" },
    "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
  },
  wide: { gridColumn: "1 / -1" },
});
