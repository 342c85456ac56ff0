import fc from "fast-check";
import { spread } from "../../taskpane/charts/spread";
import { writeStack } from "../../taskpane/report/sheet-stack";
import { SheetWriter } from "../../taskpane/report/sheet-writer";
import { towerDrawing } from "../../taskpane/views/book/tower";

const layer = (limit, attachment, more) => ({
  name: "A layer",
  basis: "each claim",
  lines: ["Fire"],
  share: 1,
  attachment,
  limit,
  ...more,
});
const tower = (lines, ...programmes) =>
  towerDrawing(
    "The tower",
    lines,
    programmes.map((treaties, colour) => ({ name: ["Recommended", "Expiring"][colour], colour, treaties })),
  );
const ofKind = (drawing, wanted, width = 300) => drawing.draw(width).shapes.filter(({ kind }) => kind === wanted);

/** Layers that stand one on another, with limits from 100,000 to 100m. */
const towers = fc
  .array(fc.constantFrom(1e5, 2.5e5, 1e6, 5e6, 2.5e7, 1e8), { minLength: 2, maxLength: 9 })
  .map((widths) =>
    widths.slice(1).map((limit, i) =>
      layer(
        limit,
        widths.slice(0, i + 1).reduce((a, b) => a + b),
      ),
    ),
  );

test("every layer is drawn to one linear scale, and has a whole label that covers no other", () => {
  fc.assert(
    fc.property(towers, towers, fc.constantFrom(296, 376, 680), (first, second, width) => {
      const drawing = tower(["Fire"], first, second);
      const boxes = drawing.stacks[0].columns.flatMap((column) => column.boxes);
      const drawn = ofKind(drawing, "box", width);
      const scale =
        drawn[0].height / boxes.filter(({ label }) => label === drawn[0].tooltip).map(({ from, to }) => to - from)[0];
      const floors = drawn.map(({ y, height, tooltip }) => {
        const { from, to } = boxes.find(({ label }) => label === tooltip);
        expect(height).toBeNear(scale * (to - from), 1e-6);
        return y + height + scale * from;
      });
      expect(floors).toBeNear(Array(first.length + second.length).fill(floors[0]), 1e-6);

      const labels = ofKind(drawing, "text", width).filter(({ anchor, isBold }) => !anchor && !isBold);
      for (const { label } of boxes) expect(labels.map(({ text }) => text).join(" ")).toContain(label);
      for (const [i, a] of labels.entries()) {
        expect(a.x + 6 * a.text.length).toBeLessThanOrEqual(width);
        for (const b of labels.slice(0, i)) if (a.x === b.x) expect(Math.abs(a.y - b.y)).toBeGreaterThan(11);
      }
    }),
  );
});

test("shares of one layer stand side by side, above the quota share", () => {
  const shared = [layer(10, 5, { share: 0.6 }), layer(10, 5, { share: 0.4 })];
  const quota = layer(Infinity, 0, { basis: "quota share", share: 0.3 });
  const [lead, follow, strip] = ofKind(tower(["Fire"], [quota, ...shared]), "box");
  expect([follow.x, follow.width / lead.width]).toBeNear([lead.x + lead.width, 4 / 6], 1e-12);
  expect([strip.tooltip, strip.y > lead.y + lead.height]).toEqual(["30% QS", true]);
});

test("lines with the same cover share a stack, and a far smaller line has a scale of its own", () => {
  const lines = ["Fire", "Marine", "Motor", "Pets", "Uncovered"];
  const drawing = tower(lines, [
    layer(90e6, 10e6, { lines: ["Fire", "Marine"] }),
    layer(45e6, 5e6, { lines: ["Motor"] }),
    layer(4e5, 1e5, { lines: ["Pets"] }),
    layer(5e6, 5e6, { share: 0 }),
  ]);
  expect(drawing.stacks.map(({ title, ticks }) => [title, ticks.at(-1)])).toEqual([
    ["Fire, Marine: each claim", 100e6],
    ["Motor: each claim", 100e6],
    ["Pets: each claim", 5e5],
  ]);
  expect(ofKind(drawing, "text").at(-1).text).toMatch(/scales differ/);
});

test("an unlimited layer reaches the top of the scale, above every limited one", () => {
  const drawing = tower(["Fire"], [layer(Infinity, 5e6)], [layer(20e6, 5e6)]);
  const [unlimited, limited] = ofKind(drawing, "box");
  expect(unlimited.tooltip).toBe("unlimited xs 5m");
  expect(unlimited.y).toBeLessThan(limited.y - 10);
  expect(unlimited.y + unlimited.height).toBeNear(limited.y + limited.height, 1e-12);
});

test("on a sheet the rows' heights keep the scale, and a layer too thin for its label is named", () => {
  const writer = new SheetWriter();
  writeStack(writer, tower(["Fire"], [layer(1e6, 1e6), layer(38e6, 2e6)], [layer(20e6, 10e6)]).stacks[0]);
  const shadedIn = (column) =>
    Object.entries(writer.cells)
      .filter(([address, { role }]) => address[0] === column && ["tint", "shade"].includes(role))
      .reduce((sum, [address]) => sum + writer.rowHeights[/\d+/.exec(address)[0] - 1], 0);
  expect(shadedIn("B") / shadedIn("F")).toBeNear(39 / 20, 0.01);
  expect(Object.values(writer.cells).map(({ value }) => value)).toEqual(
    expect.arrayContaining(["38m xs 2m", "20m xs 10m", "Too thin for a label: 1m xs 1m (Recommended)."]),
  );
});

test("labels that would overlap part evenly, and the others stay where they are", () => {
  expect(spread([10, 50, 52, 99], [10, 10, 10, 10], 0, 100)).toEqual([10, 46, 56, 95]);
});
