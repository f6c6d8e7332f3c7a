import { expect, test } from 'vitest';
import { GrowingRegression } from '../../src/numerics/growing-regression.js';
import { Design } from '../../src/numerics/least-squares.js';
import { RandomStream } from '../../src/random/stream.js';
import { expectClose } from '../support/expect.js';

const random = new RandomStream(1, 'test');
const noise = () => new Float64Array(30).map(() => random.normal());

test('after every row, each nested regression has the sum of squares of a fresh fit', () => {
  const [target, ...columns] = [noise(), noise(), noise(), noise()];
  const regression = new GrowingRegression(columns, target);
  for (let rows = 1; rows <= 30; rows++) {
    regression.add(rows - 1);
    expect(regression.independentColumns()).toBe(Math.min(rows, 3));
    for (let count = 1; count <= 3 && count < rows; count++) {
      const fresh = Design.of(columns.slice(0, count).map((column) => column.subarray(0, rows))).solve(
        target.subarray(0, rows),
      );
      const small = regression.condensed(count);
      const condensed = Design.of(small.columns).solve(small.target);
      expectClose([regression.sumOfSquares(count), condensed.sumOfSquares], [fresh.sumOfSquares, fresh.sumOfSquares]);
      expectClose(condensed.coefficients, fresh.coefficients);
    }
  }
});

test('a column that is constant on the first rows counts only once it varies', () => {
  const columns = [new Float64Array(30).fill(1), noise().fill(0.3, 0, 10)];
  const target = noise();
  const regression = new GrowingRegression(columns, target);
  for (let row = 0; row < 30; row++) {
    regression.add(row);
    expect(regression.independentColumns()).toBe(row < 10 ? 1 : 2);
  }
  expectClose(regression.sumOfSquares(2), Design.of(columns).solve(target).sumOfSquares);
});
