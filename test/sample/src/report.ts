import { Db } from './db';
import { Money } from './money';

export class Report {
  summary(): string {
    const orders = Db.getInstance().allOrders();
    const revenue = orders.reduce((sum, order) => sum + order.total, 0);
    return `${orders.length} orders, ${Money.format(revenue)}`;
  }
}
