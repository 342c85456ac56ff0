import { useEffect, useState, type ReactElement } from "react";
import { useHost } from "./host";
import { Notice } from "./notice";
import type { CellFailure } from "./workbook";

/** What the user should know of the workbook, whichever view is open: why the selected cell failed, and how it counts dates. */
export function HostNotices(): ReactElement {
  const [failure, uses1904Dates] = [useSelectedFailure(), use1904Dates()];
  return (
    <>
      {failure && (
        <Notice intent="warning">
          <strong>
            Cell {failure.address} shows {failure.code}
          </strong>{" "}
          {failure.message}
        </Notice>
      )}
      {uses1904Dates && (
        <Notice intent="info">
          This workbook uses the 1904 date system. In a formula, give a period as date cells or with DATE, not as text.
        </Notice>
      )}
    </>
  );
}

function useSelectedFailure(): CellFailure | undefined {
  const { workbook } = useHost();
  const [failure, setFailure] = useState<CellFailure>();
  useEffect(() => {
    if (!workbook?.selectedFailure) return;
    let latest = 0;
    const look = async (): Promise<void> => {
      const turn = ++latest;
      // Excel refuses while a cell is being edited or a chart is selected, and then there is nothing to explain.
      const found = await workbook.selectedFailure?.().catch(() => undefined);
      if (turn === latest) setFailure(found);
    };
    void look();
    return workbook.subscribe((change) => change !== "theme" && void look());
  }, [workbook]);
  return failure;
}

function use1904Dates(): boolean {
  const { workbook } = useHost();
  const [uses1904, setUses1904] = useState(false);
  useEffect(() => {
    const look = (): void => void workbook?.uses1904Dates().then(setUses1904, () => setUses1904(false));
    look();
    return workbook?.subscribe((change) => change === "workbook" && look());
  }, [workbook]);
  return uses1904;
}
