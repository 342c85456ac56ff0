import { makeStyles, tokens } from "@fluentui/react-components";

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
  group: {
    gridColumn: "1 / -1",
    fontSize: tokens.fontSizeBase300,
    fontWeight: tokens.fontWeightSemibold,
    ":not(:first-child)": { paddingTop: "6px" },
  },
  wide: { gridColumn: "1 / -1" },
  /** A table whose rows unfold one at a time. */
  list: { border: `1px solid ${tokens.colorNeutralStroke2}`, borderRadius: tokens.borderRadiusMedium },
  item: { ":not(:first-child)": { borderTop: `1px solid ${tokens.colorNeutralStroke2}` } },
  panel: { margin: "0 10px 8px" },
  action: { justifySelf: "start" },
});
