// Prints the tables of docs/calibration.md, and fails if a figure misleads. An argument picks the subjects that hold it.
import { CASES } from './cases.js';
import { faultsOf } from './judge.js';
import { measure } from './measure.js';

const HEADER = ['Subject', 'Data', 'Figure', 'Measured', 'Warned', 'With the remedy'];
const TITLES = { interval: 'Coverage of 95% intervals', test: 'Size of tests at 5%' };

const line = (cells) => `| ${cells.join(' | ')} |`;
const rate = ({ kind, error, standardError }) =>
  `${(100 * (kind === 'test' ? error : 1 - error)).toFixed(1)} ± ${(100 * standardError).toFixed(1)}`;

function cellsOf(row, above) {
  const { subject, sample, figure, part, warned, commonestWarning, remedy } = row;
  const isSameSubject = subject === above?.subject;
  return [
    isSameSubject ? '' : subject,
    isSameSubject && sample === above.sample ? '' : sample,
    part ? `${figure}: \`${part}\`` : figure,
    rate(row),
    warned >= 0.05 ? `${Math.round(100 * warned)} \`${commonestWarning}\`` : '',
    remedy ? rate(remedy) : '',
  ];
}

const rows = CASES.filter(({ subject }) => subject.includes(process.argv[2] ?? '')).flatMap((one) => {
  console.error(`${one.subject}, ${one.sample}`);
  return measure(one);
});
for (const [kind, title] of Object.entries(TITLES)) {
  const body = rows.filter((row) => row.kind === kind).map((row, i, all) => cellsOf(row, all[i - 1]));
  console.log([`## ${title}\n`, ...[HEADER, HEADER.map(() => '---'), ...body].map(line), ''].join('\n'));
}
for (const fault of rows.flatMap((row) => faultsOf(row, 2.5))) {
  console.error(fault);
  process.exitCode = 1;
}
