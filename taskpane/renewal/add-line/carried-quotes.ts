// The advice's table of quotes may have no headers, or freer ones than a broker's table has.
import { OFFER_COLUMNS, offerHeading } from "../../../src/cells/offer-columns";
import { isContractText } from "../../../src/cells/treaty-columns";
import { caught, Refusal } from "../../../src/core/refusal";
import { Failure } from "../../calculation/evaluate";
import type { Area } from "../../calculation/expression";
import { readBrokersTable, type Reading } from "../brokers-table";

export { readBrokersTable };

export function readOffers(area: Area, reading: Reading): ReturnType<typeof readBrokersTable> {
  const { values } = area;
  const heading = caught(() => offerHeading(values, "The range of quotes"));
  if (heading instanceof Refusal) throw new Failure({ message: heading.message });
  if (heading) return readBrokersTable(area, { ...reading, columns: OFFER_COLUMNS, heading });
  const across = values.length === 1 ? values[0].filter(isContractText) : [];
  const rows = across.length > 1 ? across.map((cover) => [cover]) : values;
  const pairs = rows.map(([cover, premium = null]) => [cover, premium]);
  return readBrokersTable({ ...area, row: area.row - 1, values: [["cover", "premium"], ...pairs] }, reading);
}
