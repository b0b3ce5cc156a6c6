export class Courier {
  /** Returns the tracking code. */
  book(customer: string): string {
    return `${customer}-${Math.floor(Math.random() * 1_000_000)}`;
  }
}
