import { readTable } from 'macrosim/io';
import { expect, test } from 'vitest';
import { expectRefusal } from '../support/expect.js';
import { codesOf } from '../support/remedies.js';

const read = (stamps, options) =>
  readTable(`date;rate\n${stamps.map((stamp, i) => `${stamp};${i + 1}`).join('\n')}\n`, options);
const at = (time, ...days) => days.map((day) => `${day}T${time}`);

test.each([
  ['Europe/Berlin', at('23:00:00Z', '2022-12-31', '2023-01-31', '2023-02-28'), '2023-01', '2023-03'],
  [
    'Europe/London',
    [...at('00:00:00.000Z', '2023-02-01', '2023-03-01'), '2023-03-31T23:00:00.000Z'],
    '2023-02',
    '2023-04',
  ],
  ['Asia/Kolkata', at('18:30:00+00:00', '2020-12-31', '2021-12-31', '2022-12-31'), '2021', '2023'],
  ['Asia/Tokyo', at('15:00Z', '2024-01-14', '2024-01-15', '2024-01-16'), '2024-01-15', '2024-01-17'],
  ['Europe/Paris', ['Sat, 31 Dec 2022 23:00:00 GMT', 'Tue, 31 Jan 2023 23:00:00 GMT'], '2023-01', '2023-02'],
])('midnights in %s draw a warning, and timeZone dates them', (timeZone, stamps, start, end) => {
  expect(codesOf(read(stamps))).toEqual(['local-midnights']);
  const table = read(stamps, { timeZone });
  expect([table.series().start, table.series().end, table.warnings]).toEqual([start, end, []]);
  const asWritten = read(stamps, { timeZone: 'UTC' });
  expect([asWritten.series().dates, asWritten.warnings]).toEqual([read(stamps).series().dates, []]);
});

test.each([
  ['midnights in UTC', at('00:00:00Z', '2023-01-01', '2023-02-01', '2023-03-01')],
  ['midnights in New York', at('05:00:00Z', '2023-01-01', '2023-02-01', '2023-03-01')],
  ['midnights with their own offset', at('00:00:00+01:00', '2023-01-01', '2023-02-01', '2023-03-01')],
  ['the last second of months', at('23:59:59Z', '2022-12-31', '2023-01-31', '2023-02-28')],
  ['closes on working days', at('21:00:00Z', '2024-01-11', '2024-01-12', '2024-01-15')],
  ['noon', at('12:00:00Z', '2024-01-12', '2024-01-13', '2024-01-14')],
])('%s draw none', (_, stamps) => expect(read(stamps).warnings).toEqual([]));

test('an unknown zone is refused', () =>
  expectRefusal(() => read(['2020', '2021'], { timeZone: 'Berlin' }), 'invalid-argument', /Europe\/Berlin/));
