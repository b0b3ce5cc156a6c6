import { expect, test } from 'vitest';
import { analyze, API, DB } from './marks';

const linksOf = (fixture: string, file: string) =>
  analyze(fixture)
    .analysis.linksIn(`/project/${file}`)
    .map(({ from, kind, to }) => `${from} ${kind} ${to}`);

test('calls, constructions and rendering link consumers', () => {
  const fixture = `
    //// a.tsx
    function helper() {}
    class Base {}
    class Part { run() { helper(); } }
    const Row = () => null;
    class Owner extends Base { private part = new Part(); view() { [1].map(helper); return <Row />; } }`;
  expect(linksOf(fixture, 'a.tsx')).toEqual([
    'a.tsx#Part call a.tsx#helper',
    'a.tsx#Owner call a.tsx#Base',
    'a.tsx#Owner construct a.tsx#Part',
    'a.tsx#Owner call a.tsx#helper',
    'a.tsx#Owner call a.tsx#Row',
  ]);
});

test('what is injected is linked as such, and calls through it are not', () => {
  const fixture = `${DB}${API}
    //// a.ts
    import { Api } from './api';
    import { Db } from './db';
    class Part { run() {} }
    class Owner {
      now = () => Date.now();
      constructor(private part: Part, private getDb = () => Db.getInstance(), private api = Api) {}
      run() { this.part.run(); const db = this.getDb(); db.add('a'); this.api.answer(); this.now(); }
    }`;
  expect(linksOf(fixture, 'a.ts')).toEqual([
    'a.ts#Owner injected ambient:Date.now',
    'a.ts#Owner injected a.ts#Part',
    'a.ts#Owner injected singleton:db.ts#Db',
    'a.ts#Owner injected static-call:api.ts#Api',
  ]);
  expect(analyze(fixture).analysis.global('singleton:db.ts#Db')?.label).toBe('Db');
});

test('older spellings of classes are one consumer each', () => {
  const { analysis } = analyze(`
    //// a.js
    var Sprite = new Class({ initialize: function Sprite() {}, draw: function () { return Date.now(); } });
    function Timer() {}
    Timer.prototype.read = function () { return Date.now(); };
    (function () { function inner() { return Date.now(); } })();
    exports.handler = wrap(() => Date.now());`);
  const consumers = analysis.findings().map(({ consumerId }) => analysis.consumer(consumerId));
  expect(consumers.map((it) => `${it?.type} ${it?.label}`)).toEqual([
    'class Sprite',
    'class Timer',
    'function inner',
    'function handler',
  ]);
});
