import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ScenarioSet,
  ScenarioSummary,
  TimeSeries,
  TimeToDefault,
  WilkieModel,
  autocorrelation,
  partialAutocorrelation,
  principalComponents,
} from 'macrosim';
import * as plot from 'macrosim/plot';
import { expectClose, expectRefusal } from '../support/expect.js';
import {
  bills,
  charts,
  curveFit,
  defaultCurves,
  fit,
  panel,
  prices,
  quotes,
  recursive,
  regimes,
  scenarios,
} from './subjects.js';
import { find, legendOf, parse, readPanel, texts } from './svg.js';

/** Coordinates are written to a tenth of a pixel. */
const expectDrawn = (drawn, values, { pixel }) => expectClose(drawn, values, 0, pixel / 10);
const AWKWARD = `</text><b a="1" c='2'>&amp; ]]> \u0000\u001b\ud800\uffff é😀`;
const AS_SHOWN = `</text><b a="1" c='2'>&amp; ]]> \ufffd\ufffd\ufffd\ufffd é😀`;

describe.each(Object.entries(charts))('the %s chart', (_, draw) => {
  test('has a title, a description with figures, labelled axes and no ids', () => {
    const svg = parse(draw({}));
    expect([svg.tag, svg.role, svg.width]).toEqual(['svg', 'img', '720']);
    expect(texts(svg)[0]).toBe(texts(svg, 'title')[0]);
    expect(texts(svg, 'desc')[0]).toMatch(/\d/);
    expect(
      find(svg, 'panel')
        .at(-1)
        .children.filter(({ transform }) => transform),
    ).toHaveLength(2);
    expect(draw({})).not.toMatch(/NaN|undefined|Infinity| id=/);
  });

  test("keeps a user's text as text", () => {
    const svg = parse(draw({ title: AWKWARD, subtitle: AWKWARD, description: AWKWARD }));
    expect([...texts(svg, 'title'), ...texts(svg, 'desc'), ...texts(svg).slice(0, 2)]).toEqual(Array(4).fill(AS_SHOWN));
  });

  test('takes a size, and refuses options that it does not know or cannot use', () => {
    expect(parse(draw({ width: 320, height: 900 })).viewBox).toBe('0 0 320 900');
    expectRefusal(() => draw({ titel: 'a' }), 'unknown-option', /title/);
    for (const options of [{ width: '500"' }, { height: 50 }, { title: 3 }])
      expectRefusal(() => draw(options), 'invalid-argument');
  });
});

test('every chart refuses data of the wrong kind in its own name', () => {
  for (const [name, draw] of Object.entries(plot))
    for (const data of [undefined, null, 'text', 3, {}, [], [{}], new Map(), Promise.resolve()])
      expect(() => draw(data), name).toThrow(
        expect.objectContaining({ name: 'MacrosimError', message: expect.stringContaining(name) }),
      );
});

describe('a series', () => {
  test('is drawn where the ticks say', () => {
    const drawn = readPanel(plot.seriesChart(prices));
    expectDrawn(drawn.shapes[0].y, prices.values, drawn);
    expectClose(drawn.shapes[0].x, prices.periods, 0, 0.01);
  });

  test('has percent ticks if it looks like a rate, unless told otherwise', () => {
    const top = (...args) => readPanel(plot.seriesChart(...args)).yLabels.at(-1);
    expect([top([0, 0.08]), top([0, 8]), top([0, 0.08], { percent: false }), top([0, 8], { percent: true })]).toEqual([
      '8%',
      '8',
      '0.08',
      '800%',
    ]);
    expect(top([0.1, 0.1, 0.1, 2])).toBe('2.0');
  });

  test.each([
    ['1990', 4, ['1990', '1991', '1992', '1993']],
    ['1990-Q3', 4, ['1990-Q3', '1990-Q4', '1991-Q1', '1991-Q2']],
    ['1990-11', 4, ['1990-11', '1990-12', '1991-01', '1991-02']],
    ['2024-02-27', 4, ['2024-02-27', '2024-02-28', '2024-02-29', '2024-03-01']],
    ['1900-01', 1201, ['1900', '1910', '1920', '1930', '1940', '1950', '1960', '1970', '1980', '1990', '2000']],
  ])('from %s with %i values has round dates for ticks', (start, length, labels) => {
    expect(readPanel(plot.seriesChart(TimeSeries.from(new Float64Array(length), { start }))).xLabels).toEqual(labels);
  });

  test('breaks at gaps, and shows a lone value as a dot', () => {
    const drawn = readPanel(plot.seriesChart([1, 2, NaN, 5, NaN, 3, 4]));
    expect([drawn.shapes[0].pieces, drawn.dots.length]).toEqual([3, 1]);
    expectDrawn(drawn.dots[0].y, 5, drawn);
    const one = readPanel(plot.seriesChart([7]));
    expectDrawn(one.dots[0].y, 7, one);
  });

  test('that is very long stays small, and keeps its spikes and its wide gaps', () => {
    const values = new Float64Array(200_000).map((_, i) => (i % 2 ? NaN : Math.sin(i * i))).fill(NaN, 50_000, 60_000);
    values.set([-9, 8], 123_456);
    const svg = plot.seriesChart(values);
    const drawn = readPanel(svg);
    expect([svg.length < 50_000, drawn.shapes[0].pieces]).toEqual([true, 2]);
    expectDrawn([Math.min(...drawn.shapes[0].y), Math.max(...drawn.shapes[0].y)], [-9, 8], drawn);
  });

  test('of any values under any name gives well-formed charts with distinct ticks', () => {
    const value = fc.oneof(fc.double({ min: -1e289, max: 1e289 }), fc.integer(), fc.constantFrom(NaN, 0, 1, 1 + 1e-11));
    const series = fc.array(value, { minLength: 1, maxLength: 6 }).filter((values) => !values.every(Number.isNaN));
    fc.assert(
      fc.property(series, fc.string({ unit: 'binary' }), (values, name) => {
        for (const draw of [plot.seriesChart, plot.histogramChart, plot.ecdfChart]) {
          const svg = draw({ [`a${name}`]: values });
          expect(svg).not.toMatch(/NaN|Infinity/);
          const { xLabels, yLabels } = readPanel(svg);
          for (const labels of [xLabels, yLabels]) expect(new Set(labels).size).toBe(Math.max(1, labels.length));
        }
      }),
      { numRuns: 150 },
    );
  });

  test('among others has its own look and its name in the legend', () => {
    expect(legendOf(plot.seriesChart({ [AWKWARD]: [1, 2], b: [2, 1] }))).toEqual([AS_SHOWN, 'b']);
    const lines = find(parse(plot.seriesChart(Array(28).fill([1, 2]))), 'path');
    expect(new Set(lines.map((line) => line.stroke + line['stroke-dasharray'])).size).toBe(28);
  });

  test('is refused when it cannot be drawn truly', () => {
    expectRefusal(() => plot.seriesChart([NaN]), 'missing-value');
    expectRefusal(() => plot.seriesChart([bills, [1, 2]]), 'incompatible', /dates/);
    expectRefusal(() => plot.seriesChart([0, 1], { scale: 'log' }), 'invalid-data', /positive/);
    expectRefusal(() => plot.seriesChart([-1e308, 1e308]), 'too-large');
    expectRefusal(() => plot.seriesChart(Array(29).fill([1])), 'too-large', /28/);
  });
});

describe('a fan', () => {
  test.each([
    ['paths', scenarios],
    ['a summary', ScenarioSummary.from(scenarios)],
  ])('of %s draws the quantiles, from where history ends', (_, run) => {
    const svg = plot.fanChart(run, { history: bills, levels: [0.8] });
    const drawn = readPanel(svg);
    const [band, history, median] = drawn.shapes;
    const [lower, middle, upper] = run.quantiles('value', [0.1, 0.5, 0.9]);
    expectDrawn(
      [...band.y, ...median.y, ...history.y],
      [...upper, ...lower.reverse(), ...middle, ...bills.values],
      drawn,
    );
    expect(median.x[0]).toBe(history.x.at(-1));
    expect(legendOf(svg)).toEqual(['History', 'Median', '80% of paths']);
  });

  test('without dates counts years from the start, with history before it', () => {
    const run = ScenarioSet.from({ value: [[1, 2, 3]] }, { dt: 0.5 });
    const { shapes } = readPanel(plot.fanChart(run, { history: [3, 2, 1], levels: [0.5] }));
    expectClose([...shapes[1].x, ...shapes[2].x], [-1, -0.5, 0, 0, 0.5, 1], 0, 0.001);
  });

  test('of an index rebases its history, and takes a log scale when it grows far', () => {
    const run = WilkieModel.fit({ priceIndex: prices }).simulate({ paths: 100, steps: 50 });
    const options = { variable: 'priceIndex', history: prices, levels: [0.5] };
    expect(plot.fanChart(run, options)).toMatch(/rebased[^]*log scale/);
    const drawn = readPanel(plot.fanChart(run, { ...options, scale: 'linear' }));
    expectDrawn(drawn.shapes[1].y, prices.divide(prices.values.at(-1)).values, drawn);
    expectRefusal(() => plot.fanChart(run, { variable: 'priceIndx' }), 'missing-variable', /priceIndex/);
  });

  test('of a forecast draws its mean and interval', () => {
    const forecast = fit.forecast({ steps: 4, level: 0.9 });
    const drawn = readPanel(plot.fanChart(forecast));
    expectDrawn(
      [...drawn.shapes[0].y.slice(0, 4), ...drawn.shapes[1].y],
      [...forecast.upper.values, ...forecast.mean.values],
      drawn,
    );
    expectRefusal(() => plot.fanChart(scenarios, { levels: [90] }), 'invalid-argument', /0\.9/);
  });
});

test('sample paths are the first of the run, under their numbers', () => {
  const svg = plot.pathsChart(scenarios.slice(7), { count: 3 });
  const drawn = readPanel(svg);
  expectDrawn(
    drawn.shapes.flatMap(({ y }) => y),
    [8, 9, 7].flatMap((i) => [...scenarios.path('value', i)]),
    drawn,
  );
  expect(legendOf(svg)).toEqual(['2 other paths', 'Path 7']);
});

test('a histogram and an ECDF share out the known values', () => {
  const values = [0, 1, 1, NaN, 2, 4];
  const histogram = readPanel(plot.histogramChart(values, { bins: 2 }));
  expectDrawn(
    histogram.bars.map(({ y }) => y),
    [0.6, 0.4],
    histogram,
  );
  expectClose(
    histogram.bars.map(({ x }) => x),
    [1, 3],
    0,
    0.001,
  );
  const [{ x, y }] = readPanel(plot.ecdfChart(values)).shapes;
  const reached = (value) => Math.max(...y.filter((_, i) => x[i] < value));
  expectClose([0.5, 1.5, 3, 5].map(reached), [0.2, 0.6, 0.8, 1], 0, 0.001);
});

test('autocorrelations are bars from lag 1, within their band', () => {
  const correlogram = autocorrelation(bills, { lags: 6 });
  const drawn = readPanel(plot.autocorrelationChart(correlogram));
  expectDrawn(
    [...drawn.bars.map(({ y }) => y), drawn.shapes[0].y[0]],
    [...correlogram.slice(1), 1.959964 / Math.sqrt(203)],
    drawn,
  );
  const widening = readPanel(plot.autocorrelationChart(bills, { lags: 6, bands: 'bartlett' }));
  expectDrawn(widening.shapes[0].y.slice(1, 7), correlogram.bands.slice(1), widening);
  expect(plot.autocorrelationChart(partialAutocorrelation(bills))).toContain('<title>Partial');
});

test('regimes get a panel each, under the data', () => {
  const svg = plot.regimeChart(regimes, { probabilities: 'filtered', names: ['Calm', AWKWARD] });
  const drawn = readPanel(svg, 2);
  expectDrawn(drawn.shapes[1].y, regimes.filtered[1].values, drawn);
  expect(texts(parse(svg))).toContain(AS_SHOWN);
  expect(find(parse(plot.regimeChart(regimes.model.filter(regimes.data))), 'panel')).toHaveLength(2);
});

test("a curve's fit is drawn with the points that it was given", () => {
  const drawn = readPanel(plot.yieldCurveChart(curveFit));
  expectDrawn(
    [...drawn.dots.map(({ y }) => y), drawn.shapes[0].y.at(-1)],
    [...quotes.rates, curveFit.model.spot(20)],
    drawn,
  );
  expect(legendOf(plot.yieldCurveChart({ Fitted: curveFit.model, Then: panel.at('1990-Q1') }))).toEqual([
    'Fitted',
    'Then',
  ]);
});

test('loadings and recursive estimates are drawn as they were found', () => {
  const components = principalComponents(panel);
  const loadings = readPanel(plot.loadingsChart(components));
  expectDrawn(
    loadings.shapes.flatMap(({ y }) => y),
    components.loadings.flat(),
    loadings,
  );
  const drawn = readPanel(plot.recursiveEstimatesChart(recursive, { parameters: ['QA'] }));
  const estimates = [recursive.growing.QA, recursive.shrinking.QA].flatMap(({ value }) =>
    [...value.values].filter(Number.isFinite),
  );
  expectDrawn(
    drawn.shapes.slice(2).flatMap(({ y }) => y),
    estimates,
    drawn,
  );
});

test('residuals are drawn through time and sorted against normal quantiles', () => {
  const svg = plot.residualChart(fit);
  const [time, normal] = [readPanel(svg, 0), readPanel(svg, 3)];
  expectDrawn(time.shapes[0].y, fit.residuals.values, time);
  expectDrawn(
    normal.dots.map(({ y }) => y),
    fit.residuals.values.toSorted(),
    normal,
  );
  expect(plot.residualChart([1e-200, 0, -1e-200])).toContain('deviation 1.00e-200, skewness 0.00, kurtosis 1.50');
  // Python's statistics.NormalDist().inv_cdf(201.625 / 202.25)
  expectClose(normal.dots.at(-1).x, 2.738, 0, 0.001);
  expectRefusal(
    () => plot.residualChart(WilkieModel.fit({ priceIndex: prices }), { equation: 'wages' }),
    'invalid-argument',
    /inflation/,
  );
});

test('default curves are drawn with their errors, beside a time to default', () => {
  const { cumulative, standardErrors } = defaultCurves.flat;
  const model = TimeToDefault.fit(cumulative).model;
  const drawn = readPanel(plot.defaultCurveChart([defaultCurves.flat, model]));
  const [band, simulated, fitted] = drawn.shapes;
  expectDrawn(
    [...simulated.y, band.y[36], fitted.y[36]],
    [...cumulative, cumulative[36] + 1.959964 * standardErrors.cumulative[36], model.cumulative(36)],
    drawn,
  );
  const hazard = readPanel(plot.defaultCurveChart(model, { measure: 'hazard', months: 12 }));
  expectDrawn(hazard.shapes[0].y.at(-1), 1 - (1 - model.cumulative(12)) / (1 - model.cumulative(11)), hazard);
});
