import { Checkout } from './checkout';
import { Inventory } from './inventory';
import type { Book } from './model';
import { Report } from './report';

export class Shop {
  private readonly inventory: Inventory;
  private readonly checkout: Checkout;

  constructor() {
    this.inventory = new Inventory();
    this.checkout = new Checkout();
  }

  stock(book: Book): void {
    this.inventory.add(book);
  }

  sell(isbn: string, quantity: number): number {
    return this.checkout.placeOrder(this.inventory.take(isbn, quantity), quantity);
  }

  close(): string {
    return new Report().summary();
  }
}
