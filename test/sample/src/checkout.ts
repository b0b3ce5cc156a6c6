import { Audit } from './audit';
import { Courier } from './courier';
import { Db } from './db';
import type { Book } from './model';
import { Pricing } from './pricing';
import { Receipts } from './receipts';
import { currentUser } from './session';

export class Checkout {
  private readonly pricing = new Pricing();

  placeOrder(book: Book, quantity: number): number {
    const customer = currentUser;
    const total = this.pricing.total(book.price, quantity);
    const tracking = new Courier().book(customer);
    const order = { isbn: book.isbn, quantity, customer, total, tracking, placedAt: Date.now() };
    const orderNumber = Db.getInstance().saveOrder(order);
    Audit.record(`${customer} bought ${quantity} of ${book.title}`);
    Receipts.send(customer, total);
    return orderNumber;
  }
}
