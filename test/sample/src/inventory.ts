import { Db } from './db';
import { events } from './events';
import type { Book } from './model';

export class Inventory {
  add(book: Book): void {
    Db.getInstance().saveBook(book);
  }

  take(isbn: string, quantity: number): Book {
    const book = Db.getInstance().findBook(isbn);
    if (!book || book.stock < quantity) {
      throw new Error(`Not enough copies of ${isbn}`);
    }
    book.stock -= quantity;
    if (book.stock === 0) {
      events.publish(`${book.title} is sold out`);
    }
    return book;
  }
}
