import { checkNumber, checkOptions } from '../core/check.js';
import { fail, show } from '../core/error.js';
import { type DefaultCurve, type DefaultCurveOptions, type PoolClient, simulateDefaults } from './default-curve.js';
import { HouseholdDefaultModel } from './model.js';

/**
 * The exposure-weighted default curve of a pool. `paths` counts each client's: the clients' shocks are independent,
 * so in a large pool a few paths each will do.
 */
export function poolDefaultCurve(clients: readonly PoolClient[], options: DefaultCurveOptions): DefaultCurve {
  const where = 'poolDefaultCurve';
  if (!Array.isArray(clients) || clients.length === 0) {
    fail(
      'invalid-argument',
      where,
      `clients must be an array of one or more { model, exposure }; got ${show(clients)}.`,
    );
  }
  const checked = Array.from(clients, (client: PoolClient, k) => {
    const { model, exposure = 1 } = checkOptions(where, client, ['model', 'exposure'], `clients[${k}]`);
    if (!(model instanceof HouseholdDefaultModel))
      fail('invalid-argument', where, `clients[${k}].model must be a HouseholdDefaultModel; got ${show(model)}.`);
    return { model, exposure: checkNumber(where, `clients[${k}].exposure`, exposure, { above: 0 }) };
  });
  return simulateDefaults(where, checked, options);
}
