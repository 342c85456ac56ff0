import { useEffect, useState } from "react";
import { useHost } from "../host";
import { RENEWAL_MARK } from "./read";

export interface Presence {
  /** Whether the workbook holds a renewal, even a broken one. */
  readonly isHeld: boolean;
  /** Whether it did when it was opened, so that the page does not change under the user. */
  readonly wasHeld: boolean;
}

const ABSENT: Presence = { isHeld: false, wasHeld: false };

/** It is undefined until the workbook has answered. None of the renewal's cells is read. */
export function usePresence(): Presence | undefined {
  const { workbook } = useHost();
  const [presence, setPresence] = useState<Presence>();
  useEffect(() => {
    if (!workbook) return;
    const look = (isOpening: boolean): void =>
      void workbook.locate(RENEWAL_MARK).then(
        (address) => {
          const isHeld = address !== undefined;
          setPresence((last) => {
            if (isOpening || !last) return { isHeld, wasHeld: isHeld };
            return last.isHeld === isHeld ? last : { ...last, isHeld };
          });
        },
        () => setPresence((last) => last ?? ABSENT),
      );
    look(true);
    return workbook.subscribe((change) => {
      if (change === "workbook") setPresence(undefined);
      if (change === "workbook" || change === "cells") look(change === "workbook");
    });
  }, [workbook]);
  return workbook ? presence : ABSENT;
}
