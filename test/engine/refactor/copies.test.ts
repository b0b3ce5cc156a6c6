import { describe, expect, it } from 'vitest';
import { scene } from './scene';

const query = (copy: string, more = '', usage = "new Query([]).where('a').run()") =>
  scene(`
    //// query.ts
    import { Db } from './db';
    export class Query {
      constructor(readonly parts: string[], readonly limit?: number) {}
      where(part: string): Query {
        return new ${copy}([...this.parts, part]);
      }
      run(): number {
        return /*^*/Db.getInstance().add(this.parts.join());
      }
    }
    ${more}
    //// main.ts
    import * as queries from './query';
    const { Query } = queries;
    console.log(${usage});`);

const withFake = (name: string) => `
  import { ${name} } from './query';
  console.log(new ${name}([], 1, { add: (row) => 'faked ' + row }).where('a').where('b').run());`;

describe('a class that builds copies of itself', () => {
  it.each(['Query', '(this.constructor as typeof Query)', '(this.constructor as any)'])(
    'passes its own dependency to new %s',
    (copy) => {
      expect(query(copy).printsAfter('constructor', withFake('Query'))).toEqual(['faked a,b']);
    },
  );

  it('passes it to a subclass that has the same constructor', () => {
    const paged = query(
      '(this.constructor as typeof Query)',
      'export class Paged extends Query {}',
      "new Query([]).run(), new queries.Paged([]).where('a').run()",
    );
    expect(paged.printsAfter('constructor', withFake('Paged'))).toEqual(['faked a,b']);
  });

  it('passes nothing to a subclass whose constructor may take something else in that place', () => {
    const paged = query(
      '(this.constructor as any)',
      'export class Paged extends Query { constructor(parts: string[], limit = 1, page = 1) { super(parts, limit); console.log(page); } }',
      "new Query([]).run(), new queries.Paged([]).where('a').run()",
    );
    expect(paged.after('constructor')).toContain('new (this.constructor as any)([...this.parts, part]);');
  });

  it('keeps the dependency for its copies, where only the constructor uses it', () => {
    const counted = scene(`
      //// query.ts
      import { Db } from './db';
      export class Query {
        constructor(row: string) {
          console.log(/*^*/Db.getInstance().add(row));
        }
        copy(): Query {
          return new Query('copy');
        }
      }
      //// main.ts
      import { Query } from './query';
      new Query('a').copy();`);
    const main = "import { Query } from './query';\nnew Query('a', { add: (row) => 'faked ' + row }).copy();";
    expect(counted.printsAfter('constructor', main)).toEqual(['faked a', 'faked copy']);
  });
});
