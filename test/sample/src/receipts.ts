import type { Mailer } from './mailer';
import { Money } from './money';
import { Services } from './services';

export class Receipts {
  static send(customer: string, total: number): void {
    Services.get<Mailer>('mailer').send(customer, `Your receipt for ${Money.format(total)}`);
  }
}
