import { expect, it } from 'vitest';
import { scene } from './scene';

const report = (extension: string) =>
  scene(
    `
    //// ledger.ts
    class Ledger {
      private rows = 0;
      add(): number {
        return ++this.rows;
      }
    }
    export const ledger = new Ledger();
    //// report.${extension}
    import { ledger } from './ledger';
    export class Report {
      save() {
        return /*^*/ledger.add();
      }
    }
    //// main.ts
    import { Report } from './report';
    console.log(new Report().save());`,
    { allowJs: true },
  );

it('gives a parameter and its member one name, where the default takes the natural one', () => {
  expect(report('ts').after('constructor')).toMatch(
    /constructor\(\s*private readonly (\w+):.* = ledger,?\s*\) \{\}[^]*this\.\1\.add/,
  );
  expect(report('js').after('constructor')).toMatch(/constructor\((\w+) = ledger\) \{\s*this\.\1 = \1;/);
});
