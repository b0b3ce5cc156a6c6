import type { Book, Order } from './model';

export class Db {
  private static instance?: Db;
  private readonly books = new Map<string, Book>();
  private readonly orders: Order[] = [];

  private constructor() {}

  static getInstance(): Db {
    if (!Db.instance) {
      Db.instance = new Db();
    }
    return Db.instance;
  }

  findBook(isbn: string): Book | undefined {
    return this.books.get(isbn);
  }

  saveBook(book: Book): void {
    this.books.set(book.isbn, book);
  }

  /** Returns the order's number. */
  saveOrder(order: Order): number {
    return this.orders.push(order);
  }

  allOrders(): readonly Order[] {
    return this.orders;
  }
}
