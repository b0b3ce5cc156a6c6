import { describe, expect, it } from 'vitest';
import { run } from '../property/run';
import { scene } from '../scene';

const cart = (members, rest = '') => `export class Cart {\n  size = 0;\n  ${members}\n}\n${rest}`;
const method = (body, slot = 'instance: Cart | undefined') => ({
  source: cart(`private static ${slot};\n  static get(): Cart {\n    ${body}\n  }`),
  access: 'Cart.get()',
});
const moduleFunction = (body) => ({
  source: cart('', `let current: Cart | undefined;\nexport function getCart(): Cart {\n  ${body}\n}`),
  access: 'getCart()',
  imported: 'getCart',
  reset: 'resetCart',
});
const fillIf = (test, slot?) => method(`if (${test}) Cart.instance = new Cart(); return Cart.instance;`, slot);
const NULLABLE = 'instance: Cart | null = null';

const SPELLINGS = {
  '??=': method('return (Cart.instance ??= new Cart());'),
  '||=': method('Cart.instance ||= new Cart(); return Cart.instance;'),
  'if not': fillIf('!Cart.instance'),
  '== null': fillIf('Cart.instance == null'),
  '=== undefined': fillIf('Cart.instance === undefined'),
  '=== null': fillIf('Cart.instance === null', NULLABLE),
  'the constant first': fillIf('undefined === Cart.instance'),
  'both empty values': fillIf('Cart.instance === null || Cart.instance === undefined', NULLABLE),
  typeof: fillIf("typeof Cart.instance === 'undefined'"),
  'early return': method('if (Cart.instance) return Cart.instance; Cart.instance = new Cart(); return Cart.instance;'),
  'early return on !== null': method(
    'if (Cart.instance !== null) return Cart.instance; return (Cart.instance = new Cart());',
    NULLABLE,
  ),
  'local variable': method(
    'let cart = Cart.instance; if (!cart) { cart = new Cart(); Cart.instance = cart; } return cart;',
  ),
  'local variable in a chain': method(
    'let cart = Cart.instance; if (!cart) cart = Cart.instance = new Cart(); return cart;',
  ),
  'two local constants': method(
    'const old = Cart.instance; if (old) return old; const cart = new Cart(); Cart.instance = cart; return cart;',
  ),
  ternary: method('return Cart.instance ? Cart.instance : (Cart.instance = new Cart());'),
  'a || (a = …)': method('return Cart.instance || (Cart.instance = new Cart());'),
  'a = a ?? …': method('Cart.instance = Cart.instance ?? new Cart(); return Cart.instance;'),
  'if and else': method(
    'if (Cart.instance) { return Cart.instance; } else { Cart.instance = new Cart(); return Cart.instance; }',
  ),
  this: method('return (this.instance ??= new this());'),
  'this and the class name': method(
    'if (this.instance) return this.instance; Cart.instance = new Cart(); return Cart.instance;',
  ),
  getter: {
    source: cart(
      'static #instance: Cart | undefined;\n  static get current(): Cart { return (Cart.#instance ??= new Cart()); }',
    ),
    access: 'Cart.current',
  },
  'module function': moduleFunction('if (!current) current = new Cart(); return current;'),
  'module function with a local variable': moduleFunction(
    'const cart = current ?? new Cart(); current = cart; return cart;',
  ),
  'eager method': method('return Cart.instance;', 'readonly instance = new Cart()'),
  'eager field': { source: cart('static readonly instance = new Cart();'), access: 'Cart.instance' },
};

const inConsumer = ({ source, access, imported = 'Cart' }) =>
  scene(`//// cart.ts
${source}
//// badge.ts
import { ${imported} } from './cart';
export class Badge {
  grow(): number { return ++/*^*/${access}.size; }
}
//// main.ts
import { Badge } from './badge';
console.log(new Badge().grow(), new Badge().grow());`);

const inRoot = ({ source, access, imported = 'Cart' }) =>
  scene(`//// cart.ts
${source.replace('class Cart', 'class /*^*/Cart')}
//// main.ts
import { ${imported} } from './cart';
console.log(++${access}.size, ++${access}.size);`);

// `after` and `filesAfter` run the program before and after the edit, and compare what it prints.
describe.each(Object.entries(SPELLINGS))('an accessor spelled with %s', (_, spelling) => {
  const {
    access,
    imported = 'Cart',
    reset = 'Cart.resetInstance',
  } = { imported: undefined, reset: undefined, ...spelling };

  it('is detected, and its instance is injected as a value', () => {
    const fixture = inConsumer(spelling);
    const findings = fixture.engine.analysis().findingsIn(fixture.cursor.file);
    expect(findings.map(({ kind }) => kind)).toEqual(['singleton']);
    expect(fixture.after('constructor:value')).toContain('++this.cart.size');
  });

  it('gets a hook that forgets and replaces the instance', () => {
    const fixture = inRoot(spelling);
    const changed = fixture.filesAfter(fixture.resolve('reset-hook', 'safe').edits);
    const main = `import { ${[...new Set([imported, reset.split('.')[0]])]} } from './cart';
      console.log(++${access}.size);
      ${reset}();
      console.log(${access}.size);
      ${reset}({ size: 7 });
      console.log(${access}.size);`;
    expect(run({ files: { ...changed, 'main.ts': main }, options: { target: 'es2022' } })).toEqual(['1', '0', '7']);
  });

  it('is retired', () => {
    const after = inRoot(spelling).after('retire-singleton');
    expect(after).toContain('const cart = new Cart();\nconsole.log(++cart.size, ++cart.size);');
    expect(after).not.toMatch(/static|function|let /);
  });
});

describe.each([
  ['creates at every call', 'const cart = new Cart(); return (Cart.instance ??= cart);'],
  ['replaces the instance', 'Cart.instance = new Cart(); return Cart.instance;'],
  ['tests the wrong way round', 'if (Cart.instance) Cart.instance = new Cart(); return Cart.instance!;'],
  [
    'tests for a value that the slot never has',
    'if (Cart.instance === null) Cart.instance = new Cart(); return Cart.instance!;',
  ],
  [
    'sets the instance up',
    'let cart = Cart.instance; if (!cart) { cart = Cart.instance = new Cart(); cart.size = 3; } return cart;',
  ],
  [
    'logs a later call',
    "if (Cart.instance) { console.log('again'); return Cart.instance; } return (Cart.instance = new Cart());",
  ],
  [
    'has a second condition',
    'if (!Cart.instance || Cart.instance.size > 1) Cart.instance = new Cart(); return Cart.instance;',
  ],
])('an accessor that %s', (_, body) => {
  it('is neither fetched early without review, nor retired', () => {
    expect(inConsumer(method(body)).caveats('constructor:value')).toMatch(/does more than hand out one instance/);
    expect(inRoot(method(body)).refusal('retire-singleton')).toMatch(/does more than create Cart once/);
  });
});
