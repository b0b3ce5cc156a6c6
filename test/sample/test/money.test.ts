import { describe, expect, it } from 'vitest';
import { Money } from '../src/money';

describe('Money', () => {
  it('rounds a percentage to whole cents', () => {
    expect(Money.percent(999, 10)).toBe(100);
  });

  it('formats cents as dollars', () => {
    expect(Money.format(1050)).toBe('$10.50');
  });
});
