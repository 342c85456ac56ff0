// A line whose claims come from a table of years, each as likely as any other. It may have an attritional loss besides.
import { equallyLikely } from "../../../losses/discrete";
import { perObject } from "../../../memo";
import { sum } from "../../../numerics/elementary";
import type { LossTable } from "../../../treaties/loss-table";
import { totalOfPart } from "../../../treaties/settle";
import type { LineYears, Years } from "../../../treaties/years";
import { placeOfLine, type Line } from "../../book";
import { modelledSource } from "../modelled/modelled-source";
import type { LossSource, Stream } from "../source";
import { yearsOfLine } from "./line-years";

export function tabledSource(line: Line, losses: LossTable): LossSource {
  const table = yearsOfLine(line.name, losses, placeOfLine(line));
  const rest = modelledSource(line);
  return {
    table,
    mean: () => meanOf(table) + rest.mean(),
    tailIndex: rest.tailIndex,
    totalOf: (part) => ({ ...rest.totalOf(part), byYear: totalOfPart(alone(table), { ...part, line: 0 }) }),
    streams: () => [...claimsOf(table), ...rest.streams()],
    sampler: rest.sampler,
  };
}

const alone = perObject((table: LineYears): Years => ({ count: table.gross.length, lines: [table] }));

const meanOf = perObject(({ gross }: LineYears) => sum(gross) / gross.length);

const claimsOf = perObject(({ claims, gross }: LineYears): Stream[] => {
  if (claims.length === 0) return [];
  const loss = equallyLikely(claims.amounts.subarray(0, claims.length));
  return [{ isAttritional: false, loss, frequency: claims.length / gross.length }];
});
