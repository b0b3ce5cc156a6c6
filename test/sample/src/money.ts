/** Amounts are whole cents. */
export class Money {
  static percent(cents: number, rate: number): number {
    return Math.round((cents * rate) / 100);
  }

  static format(cents: number): string {
    return `$${(cents / 100).toFixed(2)}`;
  }
}
