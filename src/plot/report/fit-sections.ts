import { type Warning, unlessRefused } from '../../core/error.js';
import { formatNumber } from '../../core/text-table.js';
import { distinctWarnings } from '../../core/warnings.js';
import type { CurveFit } from '../../curves/curve-fit.js';
import type { PrincipalComponents } from '../../curves/principal-components.js';
import type { Fit } from '../../estimation/fit.js';
import type { DescribedFit } from '../../estimation/observed.js';
import { TimeSeries } from '../../series/time-series.js';
import { archTest } from '../../statistics/arch-test.js';
import { formatPValue } from '../../statistics/estimates.js';
import { ljungBoxTest } from '../../statistics/ljung-box.js';
import { jarqueBeraTest } from '../../statistics/normality.js';
import { loadingsChart } from '../charts/loadings.js';
import { regimeChart } from '../charts/regimes.js';
import { type HasResiduals, residualChart } from '../charts/residuals.js';
import { yieldCurveChart } from '../charts/yield-curve.js';
import { type Content, element } from '../frame/markup.js';
import { type UnitOptions, counted } from '../inputs/units.js';
import { figure, folded, heading, note, table } from './page.js';

/** The doubts about a fit and about its scenarios. They come first, since they bear on all the rest. */
export function warningsSection(fit: Fit | CurveFit | undefined, scenarios: readonly Warning[] = []): Content {
  const texts = distinctWarnings(fit?.warnings ?? [], scenarios).map(({ code, message }) => `${message} (${code})`);
  if (fit?.converged === false) texts.unshift('The search did not converge, so the estimates may not be the best.');
  const listed = texts.map((text) => element('p', { class: 'warning' }, text));
  return [heading('Warnings'), listed.length > 0 ? listed : element('p', {}, 'None.')];
}

function estimatesSection(fit: Fit): Content {
  const rows = fit.estimates.map((row) => [
    row.name,
    formatNumber(row.value),
    formatNumber(row.standardError, 4),
    row.statistic.toFixed(2),
    formatPValue(row.pValue),
  ]);
  const { aic, bic } = fit.criteria;
  const likelihood = `log likelihood ${fit.logLikelihood.toFixed(2)}, AIC ${aic.toFixed(2)}, BIC ${bic.toFixed(2)}`;
  return [
    heading('Estimates'),
    table(['Parameter', 'Estimate', 'Standard error', 'Statistic', 'p-value'], rows),
    note(`${counted(fit.observations, 'observation')}; ${likelihood}.`),
    folded("The model's own summary", element('pre', {}, fit.summary())),
  ];
}

/** The charts of a fit's regimes and of its curves' components, if it or any of its parts has them. */
function ownCharts(fit: DescribedFit, { percent }: UnitOptions, part = ''): string[] {
  const { smoothed, components = {}, parts = {} } = fit;
  const title = `Smoothed regime probabilities${part}`;
  return [
    ...(smoothed ? [regimeChart(fit as Parameters<typeof regimeChart>[0], { percent, title })] : []),
    ...Object.entries(components).map(([curve, each]) =>
      loadingsChart(each as PrincipalComponents, { title: `Factor loadings${part}: ${curve}` }),
    ),
    ...Object.entries(parts).flatMap(([name, own]) => ownCharts(own, { percent }, ` of ${name}`)),
  ];
}

function diagnosticsSection(fit: Fit, { percent }: UnitOptions): Content {
  const equations: [string | undefined, TimeSeries][] =
    fit.residuals instanceof TimeSeries
      ? [[undefined, fit.residuals]]
      : Object.entries(fit.residuals as Record<string, TimeSeries>);
  const rows = equations.map(([equation, residuals]) => {
    const tests = [ljungBoxTest, archTest, jarqueBeraTest].map((test) =>
      unlessRefused(
        () => formatPValue(test(residuals.values).pValue),
        () => 'not available',
      ),
    );
    return [equation ?? residuals.name ?? 'The series', String(residuals.length), ...tests];
  });
  const charts = equations.map(([equation], k) => {
    const chart = unlessRefused(() => figure(residualChart(fit as HasResiduals, { equation, percent })), note);
    return k === 0 ? chart : folded(`Residuals of ${equation}`, chart);
  });
  return [
    heading('Diagnostics'),
    table(['Residuals of', 'Values', 'Ljung-Box', 'ARCH', 'Jarque-Bera'], rows),
    note(
      'The p-values for no autocorrelation, constant variance and normality, over up to 10 lags and with no allowance for fitted parameters. A model whose variance changes is not expected to pass the last two.',
    ),
    charts,
    ownCharts(fit, { percent }).map(figure),
  ];
}

/** What the report says of a fitted model. */
export function fitSections(fit: Fit, units: UnitOptions): Content {
  return [estimatesSection(fit), diagnosticsSection(fit, units)];
}

/** What the report says of one date's curve. */
export function curveFitSections(fit: CurveFit): Content {
  return [heading('Estimates'), element('pre', {}, fit.summary()), figure(yieldCurveChart(fit))];
}
