import { describe, expect, it } from 'vitest';
import { NEEDS_BROWSER, rendererOf, scene } from './scene';

const WEB = { lib: ['es2022', 'dom'], jsx: 'react-jsx', experimentalDecorators: true };
const source = (text: string) =>
  scene(`//// a.tsx\n${text.replace(/^ {6}/gm, '').trim()}\n${rendererOf('a', text)}`, WEB).notRun(NEEDS_BROWSER);

describe('code that a framework calls', () => {
  it.each([
    ["import { injectable } from 'tsyringe';\n@injectable()\nexport class A", /framework behind @injectable/],
    ['export class A extends HTMLElement', /the browser/],
    ['export const age = () => new A().age() > 0;\nclass A extends Array', /the methods of Array/],
    ["import React from 'react';\nexport class A extends React.Component", /React/],
  ])('gives no constructor parameter to %s', (head, reason) => {
    const built = source(`${head} {\n  age() {\n    return /*^*/Date.now();\n  }\n}`);
    expect(built.refusal('constructor')).toMatch(reason);
    expect(built.refusal('constructor-required')).toMatch(reason);
    expect(built.preferred()).toBe('property:function');
    expect(built.after('property')).toContain('  now = (): number => Date.now();\n');
  });

  it('adds an optional prop to the props interface of a function component', () => {
    const clock = source(`
      import type { FC } from 'react';
      interface Props {
        label: string;
      }
      export const Clock: FC<Props> = ({ label, ...rest }) => <p {...rest}>{label + /*^*/Date.now()}</p>;`);
    expect(clock.after('parameter')).toMatchInlineSnapshot(`
      "
      import type { FC } from 'react';
      interface Props {
        label: string;
        now?: () => number;
      }
      export const Clock: FC<Props> = ({
        label,
        now = () => Date.now(),
        ...rest
      }) => <p {...rest}>{label + now()}</p>;
      "
    `);
    expect(clock.refusal('parameter-required')).toMatch(/React component/);
  });

  it('leaves a shared props type alone, and takes the prop from whole props', () => {
    const clock = source(`
      import { memo } from 'react';
      interface Props { label: string }
      export const Other = (props: Props) => <p>{props.label}</p>;
      export const Clock = memo((props: Props) => {
        return <p>{props.label + /*^*/Date.now()}</p>;
      });`);
    expect(clock.after('parameter')).toMatchInlineSnapshot(`
      "
      import { memo } from 'react';
      interface Props { label: string }
      export const Other = (props: Props) => <p>{props.label}</p>;
      export const Clock = memo((props: Props & { now?: () => number }) => {
        const { now = () => Date.now() } = props;
        return <p>{props.label + now()}</p>;
      });
      "
    `);
  });

  it('gives props to a component that had none', () => {
    expect(source('export function Clock() {\n  return <p>{/*^*/Date.now()}</p>;\n}').after('parameter')).toContain(
      'Clock({ now = () => Date.now() }: { now?: () => number })',
    );
  });

  it('keeps the arity of a request handler, with a seam in its module', () => {
    const handler = scene(`
      //// status.ts
      // The status page.
      export function status(req: { id: string }, res: { send(text: string): void }) {
        res.send(req.id + /*^*/Date.now());
      }
      //// main.ts
      import { status } from './status';
      status({ id: 'a' }, { send: console.log });`);
    expect(handler.refusal('parameter')).toMatch(/request handler/);
    expect(handler.after('static-seam')).toMatchInlineSnapshot(`
      "
      export const statusSeams = {
        now: (): number => Date.now(),
      };

      // The status page.
      export function status(req: { id: string }, res: { send(text: string): void }) {
        res.send(req.id + statusSeams.now());
      }
      "
    `);
  });
});
