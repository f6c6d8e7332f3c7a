import { readTable } from 'macrosim/io';
import { expect, test } from 'vitest';

const doubts = (rows) => readTable(`Year,Month,CPI\n${rows.join('\n')}`).warnings.map(({ code }) => code);

test('months that cross a new year under one year draw a warning, in either order', () => {
  const financial = ['1990,Nov,1', '1990,Dec,2', '1990,Jan,3', '1990,Feb,4'];
  expect([doubts(financial), doubts(financial.toReversed())]).toEqual([['financial-years'], ['financial-years']]);
  expect(doubts(['1990,Nov,1', '1990,Dec,2', '1991,Jan,3', '1991,Feb,4'])).toEqual([]);
});
