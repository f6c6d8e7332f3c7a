// Numbers are those of Kadeřábek (2009). The price gap is Pˣ − Pʸ, and the inventory gap N − N*.
import { checkChoice, checkNumber, checkOptions } from '../../core/check.js';
import { type Shocks, alternatingNormals } from '../../random/shocks.js';
import { Model } from '../../scenarios/model.js';
import { IS_STABLE, OWN_OPTIONS, PLAN, type RunExtent, SHOCKS, type SimulationPlan } from '../../scenarios/plan.js';

/** A market with linear supply and demand, whose buyers and sellers adjust separately. */
export interface MarketAdjustmentParameters {
  /** 'walrasian': prices fall with excess supply. 'marshallian': quantities fall with the excess supply price. */
  readonly mechanism: 'walrasian' | 'marshallian';
  /** s₁ > 0: the rise in supply for a unit rise in price. */
  readonly supplySlope: number;
  /** d₁ > 0: the fall in demand for a unit rise in price. */
  readonly demandSlope: number;
  /** αₓ > 0, a step: price per unit of quantity if Walrasian, and quantity per unit of price if Marshallian. */
  readonly buyerSpeed: number;
  /** αᵧ > 0, in the same units. */
  readonly sellerSpeed: number;
  /** The standard deviation of a normal shock to each price, a step. Default 0. */
  readonly priceShock?: number;
  /** The same for sales and production. Default 0. */
  readonly quantityShock?: number;
}

/** The options of `simulate` that are this model's own. */
export interface MarketAdjustmentSimulateOptions {
  /** The starting imbalances, each 0 by default. The sellers' price starts at 0, and the buyers' at `priceGap`. */
  readonly initial?: { readonly priceGap?: number; readonly inventoryGap?: number };
  /** Years a step, which only dates the run. Default 0.25. */
  readonly dt?: number;
}

type Checked = Required<MarketAdjustmentParameters>;
/** The departures from plan of the buyers' price, the sellers' price, sales and production. */
type Response = Readonly<Record<'buyerPrice' | 'sellerPrice' | 'sales' | 'production', number>>;

const VARIABLES = ['buyerPrice', 'sellerPrice', 'salesGap', 'productionGap', 'priceGap', 'inventoryGap'] as const;

/** Each price moves against the excess supply at that price, and each quantity follows along its own curve. */
function walrasian(
  { supplySlope, demandSlope, buyerSpeed, sellerSpeed }: Checked,
  inventoryGap: number,
  priceGap: number,
): Response {
  const buyerPrice = -buyerSpeed * (inventoryGap + supplySlope * priceGap); // (1.15) with (1.9)
  const sellerPrice = -sellerSpeed * (inventoryGap - demandSlope * priceGap); // (1.16) with (1.10)
  const sales = -demandSlope * buyerPrice; // (1.19)
  const production = supplySlope * sellerPrice; // (1.20)
  return { buyerPrice, sellerPrice, sales, production };
}

/** Each quantity moves against the excess supply price at that quantity, and each price follows along its own curve. */
function marshallian(
  { supplySlope, demandSlope, buyerSpeed, sellerSpeed }: Checked,
  inventoryGap: number,
  priceGap: number,
): Response {
  const sales = -buyerSpeed * (-inventoryGap / supplySlope - priceGap); // (1.24) with (1.12)
  const production = -sellerSpeed * (inventoryGap / demandSlope - priceGap); // (1.25) with (1.13)
  const buyerPrice = -sales / demandSlope; // (1.26)
  const sellerPrice = production / supplySlope; // (1.27)
  return { buyerPrice, sellerPrice, sales, production };
}

const MECHANISMS = { walrasian, marshallian };

function checkParameters(parameters: MarketAdjustmentParameters): Checked {
  const where = 'MarketAdjustment';
  const positive = ['supplySlope', 'demandSlope', 'buyerSpeed', 'sellerSpeed'] as const;
  const {
    mechanism,
    priceShock = 0,
    quantityShock = 0,
  } = checkOptions(where, parameters, ['mechanism', ...positive, 'priceShock', 'quantityShock'], 'parameters');
  const [supplySlope, demandSlope, buyerSpeed, sellerSpeed] = positive.map((name) =>
    checkNumber(where, name, parameters[name], { above: 0 }),
  );
  return {
    mechanism: checkChoice(where, 'mechanism', mechanism, ['walrasian', 'marshallian'] as const),
    supplySlope,
    demandSlope,
    buyerSpeed,
    sellerSpeed,
    priceShock: checkNumber(where, 'priceShock', priceShock, { min: 0 }),
    quantityShock: checkNumber(where, 'quantityShock', quantityShock, { min: 0 }),
  };
}

/**
 * Walrasian or Marshallian adjustment to a price gap and an inventory gap. Each side expects its last price, sales and
 * production are planned equal, and inventories take up their difference. Its variables are buyerPrice, sellerPrice,
 * salesGap, productionGap, priceGap and inventoryGap.
 */
export class MarketAdjustment extends Model<Checked, MarketAdjustmentSimulateOptions, (typeof VARIABLES)[number]> {
  static readonly kind = 'MarketAdjustment';

  constructor(parameters: MarketAdjustmentParameters) {
    super(checkParameters(parameters));
  }

  /** The Walrasian system with the same paths: each Marshallian speed is divided by s₁·d₁. */
  toWalrasian(): this {
    return this.#as('walrasian', -1);
  }

  /** The Marshallian system with the same paths: each Walrasian speed is multiplied by s₁·d₁. */
  toMarshallian(): this {
    return this.#as('marshallian', 1);
  }

  #as(mechanism: Checked['mechanism'], power: number): this {
    if (mechanism === this.parameters.mechanism) return this;
    const { supplySlope, demandSlope, buyerSpeed, sellerSpeed } = this.parameters;
    const factor = (supplySlope * demandSlope) ** power;
    return this.with({ mechanism, buyerSpeed: buyerSpeed * factor, sellerSpeed: sellerSpeed * factor });
  }

  /** Whether both gaps close. In discrete time, speeds that are too high overshoot by more each step. */
  get isStable(): boolean {
    const respond = MECHANISMS[this.parameters.mechanism];
    const [[a, c], [b, d]] = [
      [1, 0],
      [0, 1],
    ].map(([inventoryGap, priceGap]) => {
      const { buyerPrice, sellerPrice, sales, production } = respond(this.parameters, inventoryGap, priceGap);
      return [inventoryGap + production - sales, priceGap + buyerPrice - sellerPrice];
    });
    const determinant = a * d - b * c;
    return determinant < 1 && Math.abs(a + d) < 1 + determinant;
  }

  /** @internal */
  get [SHOCKS](): readonly Shocks[] {
    return [alternatingNormals(VARIABLES.slice(0, 4))];
  }

  /** @internal */
  get [OWN_OPTIONS](): readonly string[] {
    return ['initial', 'dt'];
  }

  /** @internal */
  override get [IS_STABLE](): boolean {
    return this.isStable;
  }

  /** @internal */
  [PLAN](where: string, _: RunExtent, options: MarketAdjustmentSimulateOptions): SimulationPlan {
    const { initial = {}, dt = 0.25 } = options;
    const { priceGap: firstPriceGap = 0, inventoryGap: firstInventoryGap = 0 } = checkOptions(
      where,
      initial,
      ['priceGap', 'inventoryGap'],
      'initial',
    );
    checkNumber(where, 'initial.priceGap', firstPriceGap);
    checkNumber(where, 'initial.inventoryGap', firstInventoryGap);
    const { parameters } = this;
    const { mechanism, priceShock, quantityShock } = parameters;
    return {
      variables: VARIABLES,
      dt: checkNumber(where, 'dt', dt, { above: 0 }),
      shocks: this[SHOCKS],
      writePath({ shocks: Z, values, start, end }) {
        const { buyerPrice, sellerPrice, salesGap, productionGap, priceGap, inventoryGap } = values;
        buyerPrice[start] = priceGap[start] = firstPriceGap;
        sellerPrice[start] = salesGap[start] = productionGap[start] = 0;
        inventoryGap[start] = firstInventoryGap;
        for (let t = start + 1; t <= end; t++) {
          const response = MECHANISMS[mechanism](parameters, inventoryGap[t - 1], priceGap[t - 1]);
          buyerPrice[t] = buyerPrice[t - 1] + response.buyerPrice + priceShock * Z.buyerPrice[t];
          sellerPrice[t] = sellerPrice[t - 1] + response.sellerPrice + priceShock * Z.sellerPrice[t];
          salesGap[t] = response.sales + quantityShock * Z.salesGap[t];
          productionGap[t] = response.production + quantityShock * Z.productionGap[t];
          priceGap[t] = buyerPrice[t] - sellerPrice[t];
          inventoryGap[t] = inventoryGap[t - 1] + productionGap[t] - salesGap[t]; // (1.3)
        }
      },
    };
  }
}
