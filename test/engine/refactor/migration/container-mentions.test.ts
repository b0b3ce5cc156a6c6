import { describe, expect, it } from 'vitest';
import { scene } from '../scene';
import { booted, failureAfterReview, OPTIONS } from './boot';

const ID = 'constructor:container';
const caveats = (text: string, id = ID) => scene(text, { ...OPTIONS, noUnusedLocals: false }).caveats(id);

describe('NestJS', () => {
  const nest = (modules: string, more = '', mailerParameters = '') => `//// mailer.ts
import { ${mailerParameters ? 'Inject, ' : ''}Injectable } from '@nestjs/common';
@Injectable()
export class Mailer {
  constructor(${mailerParameters}) {}
  send() { return 'sent'; }
}
//// users.ts
import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Mailer } from './mailer.js';
@Injectable()
export class Users {
  constructor(private readonly moduleRef: ModuleRef) {}
  greet() { return this.moduleRef./*^*/get(Mailer, { strict: false }).send(); }
}
//// boot.ts
import 'reflect-metadata';
import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Mailer } from './mailer.js';
import { Users } from './users.js';
${modules}
const app = await NestFactory.createApplicationContext(App, { logger: false, abortOnError: false });
console.log(app.get(Users).greet());
${more}`;
  const APP = '@Module({ providers: [Users, Mailer] }) class App {}';
  const withTest = (body: string) =>
    nest(
      APP,
      `//// users.spec.ts
import { ModuleRef } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { vi } from 'vitest';
import { Mailer } from './mailer.js';
import { Users } from './users.js';
declare const users: Users;
declare const locator: ModuleRef;
${body}`,
    );

  it('follows a list into a second module that lacks the provider', () => {
    const text = nest(`const SERVICES = [Users];
@Module({ providers: [...SERVICES] }) class Admin {}
@Module({ imports: [Admin], providers: [Users, Mailer] }) class App {}`);
    expect(caveats(text)).toMatch(/No registration of Mailer.*boot.ts:7 neither has nor imports one/);
    expect(failureAfterReview(text, ID)).toMatch(/can't resolve dependencies of the Users/);
  });

  it('is safe where each module that gets the list has the provider', () => {
    const text = nest(`const providers = [Users, { provide: 'USERS', useClass: Users }];
@Module({ providers: [Mailer], exports: [Mailer] }) class Mail {}
@Module({ imports: [Mail], providers }) class Admin {}
@Module({ imports: [Admin, Mail], providers: [...providers] }) class App {}`);
    expect(booted(text, ID).output).toBe('sent');
  });

  it.each([
    ['a function', 'const all = (...classes: unknown[]) => classes; all(Users);'],
    ['a method of a list', 'const list = [Users]; list.map(String);'],
    ['its prototype', 'Object.create(Users.prototype);'],
    ['an alias', 'const table = { Users }; console.log(table);'],
    ['a namespace', `import * as all from './users.js'; Object.values(all);`],
    ['an export that nothing here uses', 'export const SERVICES = [Users];'],
  ])('asks for review where the consumer leaves through %s', (_, line) => {
    expect(caveats(nest(`${APP}\n${line}`))).toMatch(/boot.ts:7 hands Users to code that may build it without Mailer/);
  });

  it.each([
    ['Test.createTestingModule({ providers: [Users] });', /users.spec.ts:8 neither has nor imports one/],
    [
      'Test.createTestingModule({ providers: [Users, Mailer, { provide: ModuleRef, useValue: {} }] });',
      /can replace or change this.moduleRef/,
    ],
    ['Test.createTestingModule({ providers: [Users, Mailer] }).overrideProvider(ModuleRef);', /can replace or change/],
    [`vi.spyOn(locator, 'get');`, /users.spec.ts:8 can replace or change/],
    ['locator.get = vi.fn();', /users.spec.ts:8 can replace or change/],
    ['(users as any).moduleRef = {};', /users.spec.ts:8 can replace or change/],
    ['Reflect.construct(Users, [locator]);', /users.spec.ts:8 hands Users/],
  ])('asks for review of a test with %s', (body, caveat) => {
    expect(caveats(withTest(body))).toMatch(caveat);
  });

  it('is safe where a testing module has a provider of its own', () => {
    const body = `const module = Test.createTestingModule({ providers: [Users, { provide: Mailer, useValue: {} }] });
console.log(module.get(Users) instanceof Users, Users.name);`;
    expect(booted(withTest(body), ID).output).toBe('sent');
  });

  it(`follows the service's own dependencies`, () => {
    const withHost = (provider: string) =>
      nest(
        `@Module({ providers: [Users, Mailer, { provide: 'HOST', ${provider} }] }) class App {}`,
        '',
        `@Inject('HOST') readonly host: string`,
      );
    expect(booted(withHost(`useValue: 'here'`), ID).output).toBe('sent');
    expect(caveats(withHost('useFactory: (users: Users) => users.greet(), inject: [Users]'))).toMatch(
      /Mailer needs 'HOST'/,
    );
  });
});

describe.each([
  {
    module: 'tsyringe',
    shared: 'singleton',
    lookup: 'resolve',
    container: `export { container } from 'tsyringe';`,
    from: 'tsyringe',
    bindings: '',
    transport: `container.register('transport', { useValue: new Transport() });`,
    reset: 'container.clearInstances();',
  },
  {
    module: 'inversify',
    shared: 'injectable',
    lookup: 'get',
    container: `import { Container } from 'inversify';\nexport const container = new Container();`,
    from: './container.js',
    bindings:
      'container.bind(Signup).toSelf(); container.bind(Mailer).toSelf().inSingletonScope(); container.bind(Transport).toSelf();',
    transport: `container.bind('transport').toConstantValue(new Transport());`,
    reset: 'container.restore();',
  },
])('$module', ({ module, shared, lookup, container, from, bindings, transport, reset }) => {
  const project = (token: string, more = '') => `//// container.ts
${container}
//// mailer.ts
import { inject, ${[...new Set(['injectable', shared])].join(', ')} } from '${module}';
@injectable()
export class Transport { name = 'smtp'; }
@${shared}()
export class Mailer {
  constructor(@inject(${token}) readonly transport: Transport) {}
}
//// signup.ts
import { injectable } from '${module}';
import { container } from '${from}';
import { Mailer } from './mailer.js';
@injectable()
export class Signup {
  greet() { return /*^*/container.${lookup}(Mailer).transport.name; }
}
//// boot.ts
import 'reflect-metadata';
import { container } from './container.js';
import { Mailer, Transport } from './mailer.js';
import { Signup } from './signup.js';
${bindings}
const signup = container.${lookup}(Signup);
${transport}
console.log(signup.greet(), Mailer.name);
${more}`;

  it('asks for review where a dependency of the service is registered after the consumer is built', () => {
    expect(caveats(project(`'transport'`))).toMatch(/Mailer needs 'transport'/);
    expect(failureAfterReview(project(`'transport'`), ID)).toMatch(/failed[^]*transport/);
  });

  it('is safe where that dependency is there in time', () => {
    expect(booted(project('Transport'), ID).output).toBe('smtp Mailer');
  });

  it.each([
    ['[Signup].forEach(String);', /boot.ts:9 hands Signup/],
    ['[Mailer].forEach(String);', /boot.ts:9 can change what Mailer stands for/],
    ['Object.assign(container, {});', /boot.ts:9 can replace or change container/],
    [`//// a.test.ts\nimport { vi } from 'vitest';\nvi.mock('./mailer.js');`, /a.test.ts:2 mocks a module/],
    [`//// a.test.ts\nimport { vi } from 'vitest';\nvi.mock('${from}');`, /a.test.ts:2 mocks a module/],
    [`//// other.ts\nimport { Signup } from '@/signup';\nSignup.name;`, /does not resolve.*may build Signup without/],
    [`//// page.astro\n<script>register(Mailer)</script>`, /page.astro mentions Mailer.*may register/],
    [`//// package.json\n{ "main": "signup.js" }`, /published package.*may build Signup without/],
    ['JSON.stringify(signup);', /Signup gets a field/],
    [reset, /boot.ts:9 can replace or change container/],
  ])('asks for review after %s', (line, caveat) => {
    expect(caveats(project('Transport', line))).toMatch(caveat);
  });
});

describe('Angular', () => {
  const angular = (more: string, mailerField = '') => `//// mailer.ts
import { Injectable, inject } from '@angular/core';
@Injectable()
export class Transport {}
@Injectable({ providedIn: 'root' })
export class Mailer { ${mailerField} send() { return typeof inject; } }
//// banner.ts
import { Component, Injector } from '@angular/core';
import { Mailer } from './mailer.js';
@Component({ template: '' })
export class Banner {
  constructor(private readonly injector: Injector) {}
  greet() { return this.injector./*^*/get(Mailer).send(); }
}
//// boot.ts
import '@angular/compiler';
import { Injector, NgModule, ɵINJECTOR_SCOPE } from '@angular/core';
import { Banner } from './banner.js';
const DECLARED = [Banner];
@NgModule({ declarations: [...DECLARED] }) export class App {}
console.log(typeof Injector.create({ providers: [{ provide: ɵINJECTOR_SCOPE, useValue: 'root' }] }));
${more}`;
  const ranged = (range: string) =>
    `//// package.json\n{ "private": true, "dependencies": { "@angular/core": "${range}" } }`;
  const installed = `//// node_modules/@angular/core/package.json\n{ "name": "@angular/core", "version": "13.4.0" }`;

  it.each([ranged('~13.3.0'), ranged('^14.0.0 || ^13.0.0'), installed])(
    'takes a parameter before version 14 (%#)',
    (file) => {
      const fixture = scene(angular(file), OPTIONS).notRun('The installed Angular is a later one.');
      expect(fixture.list().map(({ id }) => id)).not.toContain('property:container');
      expect(fixture.after(ID)).toContain('constructor(@Inject(Mailer) private readonly mailer: Mailer) {}');
    },
  );

  it.each(['^14.0.0', 'latest'])('calls inject() under %s', (range) => {
    const fixture = scene(angular(ranged(range)), OPTIONS).notRun('containers.test.ts runs such a field.');
    expect(fixture.after('property:container')).toContain('private readonly mailer = inject(Mailer);');
  });

  it.each([
    ['Injector.create({ providers: [{ provide: Banner, deps: [] }] });', '', /boot.ts:7 hands Banner/],
    ['const table = [{ component: Banner }]; console.log(table);', '', /boot.ts:7 hands Banner/],
    [
      '@NgModule({ providers: [{ provide: Injector, useValue: {} }] }) export class Faked {}',
      '',
      /can replace or change this.injector/,
    ],
    ['', 'transport = inject(Transport);', /Mailer needs Transport. No registration/],
    ['', 'ngOnDestroy() {}', /runs code that can be noticed/],
  ])('asks for review of %s%s', (line, field, caveat) => {
    expect(caveats(angular(line, field), 'property:container')).toMatch(caveat);
  });
});
