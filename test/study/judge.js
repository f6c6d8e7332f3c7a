import { STATED_ERROR } from './measure.js';

/** A figure stated at 5% is far off when it errs more often than this, and a remedy has failed past the second. */
const FAR_OFF = 0.08;
const REMEDY_FAILS = 0.1;

/** What is wrong with a row, by more than `margin` standard errors of the study's own noise. */
export function faultsOf({ subject, sample, figure, remedy, ...found }, margin) {
  const isPast = (rate, limit, { trials, standardError, isCount }) =>
    rate - limit > margin * (isCount ? Math.sqrt((limit * (1 - limit)) / trials) : standardError);
  const faults = (tally, text, isFault) =>
    (tally.tallies ?? [tally])
      .filter(isFault)
      .map(({ part }) => `${subject}, ${sample}, ${figure}${part ? ` (${part})` : ''}: ${text}`);
  return [
    ...faults(
      found,
      'far off with no warning',
      (one) => isPast(one.error, FAR_OFF, one) && isPast(one.silentError, STATED_ERROR, one),
    ),
    ...(remedy ? faults(remedy, 'the remedy fails', (one) => isPast(one.error, REMEDY_FAILS, one)) : []),
  ];
}
