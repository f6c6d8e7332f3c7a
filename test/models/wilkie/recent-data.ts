// Annual histories for the Wilkie model, from ../shared. Read them inside a test.
import { TimeSeries } from 'macrosim';
import { sharedSeries } from '../../support/shared.js';

function yearly(file, column, transform, from, to) {
  const series = sharedSeries({ file, column, transform });
  const entries = series.dates
    .map((date, i) => [date, series.values[i]])
    .filter(([date, value]) => /^\d{4}(-06)?$/.test(date) && !Number.isNaN(value))
    .map(([date, value]) => [date.slice(0, 4), value]);
  return TimeSeries.fromEntries(entries.filter(([year]) => year >= from && year <= to));
}

/** June values: consumer prices, the ten-year yield and the three-month bill. */
export const usHistory = (from = '1950', to = '2023') => ({
  priceIndex: yearly('series/us-cpi-monthly.csv', 'cpi', 'none', from, to),
  longRate: yearly('series/us-shiller-monthly.csv', 'long_rate', 'percent', from, to),
  shortRate: yearly('series/us-rates-monthly.csv', 'tb3ms', 'percent', from, to),
});

/** June values: consumer prices, and the ten- and one-year AAA yields, which begin in 2005. */
export const euroHistory = (to = '2025') => ({
  priceIndex: yearly('series/intl-cpi-monthly.csv', 'euro_area', 'none', '1990', to),
  longRate: yearly('curves/euro-ecb-spot-monthly.csv', 'y10', 'percent', '1990', to).map(Math.expm1),
  shortRate: yearly('curves/euro-ecb-spot-monthly.csv', 'y1', 'percent', '1990', to).map(Math.expm1),
});

/** All seven series. The first two years are lags, so the fit runs from 1923. */
export function ukHistory(to = '2009', from = '1921') {
  const column = (name, transform) => yearly('series/uk-wilkie-midyear-annual.csv', name, transform, from, to);
  const dividendYield = column('dividend_yield', 'percent');
  return {
    priceIndex: column('price_index', 'none'),
    wageIndex: column('wage_index', 'none'),
    dividendYield,
    dividendIndex: yearly('series/uk-equity-yearend-annual.csv', 'share_price', 'none', from, to).multiply(
      dividendYield,
    ),
    longRate: column('consols_yield', 'percent'),
    shortRate: column('bank_rate', 'percent'),
    realYield: yearly('curves/uk-boe-real-spot-monthly.csv', 'y10', 'percent', from, to),
  };
}
