import { describe, expect, it } from 'vitest';
import { scene } from '../scene';
import { booted, OPTIONS } from './boot';

const mailer = (imports: string, decorator: string, extra = '') => `//// mailer.ts
${imports}
${decorator}
export class Mailer {
  private sent = 0;${extra}
  send() { return ++this.sent; }
}
`;

describe('NestJS', () => {
  const nest = (lookup: string, providers: string, decorator = '@Injectable()') =>
    `${mailer(`import { Injectable${decorator.includes('Scope') ? ', Scope' : ''} } from '@nestjs/common';`, decorator)}//// signup.ts
import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Mailer } from './mailer.js';

@Injectable()
export class Signup {
  constructor(private readonly moduleRef: ModuleRef) {}

  greet() {
    return this.moduleRef./*^*/${lookup}.send();
  }
}
//// boot.ts
import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Mailer } from './mailer.js';
import { Signup } from './signup.js';
@Module({ providers: [${providers}] })
class App {}
const app = await NestFactory.createApplicationContext(App, { logger: false });
console.log(app.get(Signup).greet(), app.get(Signup).greet(), Mailer.name);`;

  it('declares a provider by its class, in place of the locator', () => {
    const { output, after } = booted(nest('get(Mailer, { strict: false })', 'Signup, Mailer'), 'constructor:container');
    expect(output).toBe('1 2 Mailer');
    expect(after).toMatchInlineSnapshot(`
      "
      import { Injectable } from '@nestjs/common';
      import { Mailer } from './mailer.js';

      @Injectable()
      export class Signup {
        constructor(private readonly mailer: Mailer) {}

        greet() {
          return this.mailer.send();
        }
      }
      "
    `);
  });

  it('declares a value by its token', () => {
    const text = nest(`get<Mailer>('MAILER')`, `Signup, { provide: 'MAILER', useValue: new Mailer() }`);
    const { output, after } = booted(text, 'constructor:container');
    expect(output).toBe('1 2 Mailer');
    expect(after).toContain(`constructor(@Inject('MAILER') private readonly mailer: Mailer) {}`);
  });

  it('asks for review without a registration or with a scope, and refuses what it cannot declare', () => {
    const at = (...args: Parameters<typeof nest>) => scene(nest(...args), OPTIONS);
    expect(at('get(Mailer)', 'Signup').caveats('constructor')).toMatch(/No registration of Mailer can be seen/);
    const transient = '@Injectable({ scope: Scope.TRANSIENT })';
    expect(at('get(Mailer)', 'Signup, Mailer', transient).caveats('constructor')).toMatch(/not a singleton/);
    expect(at('get<Mailer>(String(1))', 'Signup').refusal('constructor')).toMatch(/only known at run time/);
    const byHand = `Mailer, { provide: Signup, useValue: new Signup(null!) }`;
    expect(at('get(Mailer)', byHand).refusal('constructor')).toMatch(/boot.ts:6 constructs Signup without NestJS/);
  });
});

describe('tsyringe', () => {
  const tsyringe = (decorator: string, extra = '') =>
    `${mailer(`import { ${decorator} } from 'tsyringe';`, `@${decorator}()`, extra)}//// signup.ts
import { container, injectable } from 'tsyringe';
import { Mailer } from './mailer.js';

@injectable()
export class Signup {
  greet() {
    container.resolve(Mailer).send();
    return /*^*/container.resolve(Mailer).send();
  }
}
//// boot.ts
import 'reflect-metadata';
import { container } from 'tsyringe';
import { Signup } from './signup.js';
console.log(container.resolve(Signup).greet(), container.resolve(Signup).greet());`;

  it('declares a singleton, as the preferred action', () => {
    const { output, after } = booted(tsyringe('singleton'), 'constructor:container');
    expect(output).toBe('2 4');
    expect(after).toMatchInlineSnapshot(`
      "
      import { injectable } from 'tsyringe';
      import { Mailer } from './mailer.js';

      @injectable()
      export class Signup {
        constructor(private readonly mailer: Mailer) {}

        greet() {
          this.mailer.send();
          return this.mailer.send();
        }
      }
      "
    `);
    expect(scene(tsyringe('singleton'), OPTIONS).preferred()).toBe('constructor:container');
  });

  it('asks for review where the lifetime or the moment of creation would differ', () => {
    const caveats = (text: string) => scene(text, OPTIONS).caveats('constructor:container');
    expect(caveats(tsyringe('injectable'))).toMatch(/Mailer is not a singleton/);
    expect(caveats(tsyringe('singleton', `\n  constructor() { console.log('up'); }`))).toMatch(
      /would be built before Signup/,
    );
  });

  it(`asks for review of a lookup in the project's own locator`, () => {
    const text = tsyringe('singleton')
      .replace('    container.resolve(Mailer).send();\n', '')
      .replace('/*^*/container.resolve(Mailer)', `/*^*/Services.get<Mailer>('mailer')`)
      .replace(
        `import { container, injectable } from 'tsyringe';`,
        `import { injectable } from 'tsyringe';\nimport { Services } from './services.js';`,
      );
    const services = `\n//// services.ts
export class Services {
  private static all = new Map<string, unknown>();
  static set(key: string, value: unknown) { Services.all.set(key, value); }
  static get<T>(key: string): T { return Services.all.get(key) as T; }
}`;
    expect(scene(text + services, OPTIONS).caveats('constructor:container')).toMatch(
      /must be registered with tsyringe too/,
    );
  });
});

describe('Inversify', () => {
  const inversify = (
    scope: string,
  ) => `${mailer(`import { injectable } from 'inversify';`, '@injectable()')}//// container.ts
import { Container } from 'inversify';
export const container = new Container();
export const TYPES = { Mailer: Symbol.for('Mailer') };
//// signup.ts
import { injectable } from 'inversify';
import { container, TYPES } from './container.js';
import type { Mailer } from './mailer.js';

@injectable()
export class Signup {
  greet() {
    return /*^*/container.get<Mailer>(TYPES.Mailer).send();
  }
}
//// boot.ts
import 'reflect-metadata';
import { container, TYPES } from './container.js';
import { Mailer } from './mailer.js';
import { Signup } from './signup.js';
container.bind(Signup).toSelf();
container.bind<Mailer>(TYPES.Mailer).to(Mailer)${scope};
console.log(container.get(Signup).greet(), container.get(Signup).greet());`;

  it('declares a binding by its token', () => {
    const { output, after } = booted(inversify('.inSingletonScope()'), 'constructor:container');
    expect(output).toBe('1 2');
    expect(after).toMatchInlineSnapshot(`
      "
      import { injectable, inject } from 'inversify';
      import { TYPES } from './container.js';
      import type { Mailer } from './mailer.js';

      @injectable()
      export class Signup {
        constructor(@inject(TYPES.Mailer) private readonly mailer: Mailer) {}

        greet() {
          return this.mailer.send();
        }
      }
      "
    `);
  });

  it('asks for review of a transient binding', () => {
    expect(scene(inversify(''), OPTIONS).caveats('constructor:container')).toMatch(/not a singleton/);
  });
});

describe('Angular', () => {
  const angular = (
    decorator: string,
  ) => `${mailer(`import { Injectable } from '@angular/core';`, decorator)}//// signup.ts
import { Inject, Injectable, Injector } from '@angular/core';
import { Mailer } from './mailer.js';

@Injectable({ providedIn: 'root' })
export class Signup {
  constructor(@Inject(Injector) private readonly injector: Injector) {}

  greet() {
    return this.injector./*^*/get(Mailer).send();
  }
}
//// boot.ts
import '@angular/compiler';
import { Injector, ɵINJECTOR_SCOPE } from '@angular/core';
import { Signup } from './signup.js';
const root = Injector.create({ providers: [{ provide: ɵINJECTOR_SCOPE, useValue: 'root' }] });
console.log(root.get(Signup).greet(), root.get(Signup).greet());`;

  it('calls inject() in a field', () => {
    const { output, after } = booted(angular(`@Injectable({ providedIn: 'root' })`), 'property:container');
    expect(output).toBe('1 2');
    expect(after).toMatchInlineSnapshot(`
      "
      import { inject, Injectable } from '@angular/core';
      import { Mailer } from './mailer.js';

      @Injectable({ providedIn: 'root' })
      export class Signup {
        private readonly mailer = inject(Mailer);

        greet() {
          return this.mailer.send();
        }
      }
      "
    `);
  });

  it('takes a parameter under version 13, which later versions supply too', () => {
    const manifest = '\n//// package.json\n{ "private": true, "dependencies": { "@angular/core": "^13.0.0" } }';
    const { output, after } = booted(
      angular(`@Injectable({ providedIn: 'root' })`) + manifest,
      'constructor:container',
    );
    expect(output).toBe('1 2');
    expect(after).toContain('constructor(@Inject(Mailer) private readonly mailer: Mailer) {}');
  });

  it('asks for review of a service that is not provided in the root', () => {
    expect(scene(angular('@Injectable()'), OPTIONS).caveats('property:container')).toMatch(/No registration/);
  });
});
