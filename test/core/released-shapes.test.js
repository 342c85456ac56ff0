// The library's types for a cover on offer are translated to treaties for the solvers, and back.
import { core } from "../../src";

// One claim in ten years, always of 1,000. The layer pays 600 of it, and so 60 a year.
const model = { arrivals: core.binomial(1, 0.1), severity: core.fixed(1000) };
const contract = core.layer(400, 600);
const terms = { costOfCapital: 0.1, level: 0.95, minRateOnLine: 0, threshold: 0 };

test("advice names the caller's own quotes", () => {
  const cheap = { contract, premium: 70, broker: "first" };
  const dear = { contract, premium: 90 };
  const advice = core.adviseCover({ ...model, ...terms, quotes: [dear, cheap] });
  expect(advice.best.covers[0]).toBe(cheap);
  expect(advice.menu.options[advice.choice].covers[0]).toBe(cheap);
  expect(advice.alternatives()[0].covers[0]).toBe(dear);
  expect(advice.best.cost).toBeCloseTo(70 + 40 + 0.1 * (400 - 40), 6);
  expect(core.rangeOfAdvice({ ...advice }, [model, model])).toMatchObject({ premium: [70, 70], stillBest: 2 });
});

test("the range can be asked of an advice that has only the released fields", () => {
  const { decision, menu, choice, best, gross, alternatives } = core.adviseCover({ ...model, ...terms, loading: 0.1 });
  const range = core.rangeOfAdvice({ decision, menu, choice, best, gross, alternatives }, [model, model]);
  expect(choice).toBeGreaterThan(0);
  expect(range).toMatchObject({ premium: [best.premium, best.premium], stillBest: 2 });
});

test("a layer that the advice chooses is a quote with no premium, and no cover is the gross outcome itself", () => {
  const { best } = core.adviseCover({ ...model, ...terms, loading: 0.1 });
  expect(best.covers).toEqual([{ contract: best.contract }]);
  const none = core.adviseCover({ ...model, ...terms, loading: 5 });
  expect(none.best).toBe(none.gross);
});

test("an offer's quote replaces the principle, and capital is by the chosen measure", () => {
  const book = core.portfolio(model.arrivals, model.severity, "expected", 0.5, 0.8);
  const [, quoted, priced] = core.compareOffers(book, [{ contract, quote: 70 }, { contract }], "tvar");
  expect(() => core.compareOffers(book, [{ contract }], "TVAR")).toThrow(/measure/);
  expect(quoted.premium).toBe(70);
  expect(priced.premium).toBeCloseTo(90, 9);
  // The worst fifth of years has the claim half of the time.
  expect(quoted.capitalFreed).toBeCloseTo(500 - 100 - (200 - 40), 6);
  expect(priced.beatenBy).toBe(1);
});

test("a quoted contract is compared at its premium", () => {
  const [gross, quoted] = core.compareModels([model], [{ contract, premium: 70 }], 0.1, 0.95);
  expect(gross.meanCost).toBeCloseTo(100 + 0.1 * 900, 6);
  expect(quoted.meanCost).toBeCloseTo(146, 6);
});

test("a treaty whose basis is null applies to each claim, as one with no basis does", () => {
  const book = core.makeBook([{ name: "A", claims: { arrivals: core.poisson(2), severity: model.severity } }]);
  const treaties = [{ name: "Layer", cover: contract, basis: null }];
  const [[price]] = core.renewal(book, [{ name: "One", treaties }]).prices();
  expect(price.expected("recoveries")).toBeCloseTo(1200, 6);
});
