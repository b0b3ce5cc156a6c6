import { Money } from './money';
import { Settings } from './settings';

const SALE_DISCOUNT = 20;

export class Pricing {
  total(price: number, quantity: number): number {
    let net = price * quantity;
    if (globalThis.holidaySale) {
      net -= Money.percent(net, SALE_DISCOUNT);
    }
    return net + Money.percent(net, Settings.taxRate);
  }
}
