import ts from 'typescript';
import { readsLocalTime, readsStack } from '../../../../known/questions/effects';
import { isSingleTimer, type Need } from '../../../../known/questions/test-writing';
import type { Code } from '../../../code/code';
import type { Demands } from '../fakes/demands';
import type { Isolation } from '../isolation';
import { dropsPromise } from '../reach/endings';
import { effectOfLibrary } from '../reach/exports';
import { globalsAmong, importsAmong } from '../reach/outer-names';
import type { TestSetting } from '../setting';
import type { Subject } from '../subject';

/** What has to be fixed or caught for the cases to run alike each time. */
export function needsOf(
  code: Code,
  { kind }: Subject,
  { runner }: TestSetting,
  isolation: Isolation,
  demands: Demands,
): Set<Need> {
  const run = new Set(isolation.cases.flatMap((each) => (each.obstacle ? [] : [...each.run])));
  const libraries = importsAmong(code, run).flatMap((use) => (use.module ? [] : effectOfLibrary(use)));
  const effects = new Set([...globalsAmong(code, run).map(({ effect }) => effect), ...libraries]);
  if ([...demands.tracer.fakeCalls.values()].some(({ name }) => isSingleTimer(name))) effects.add('timers');
  const members = [...run].filter(ts.isPropertyAccessExpression).map(({ name }) => name.text);
  const renders = kind === 'component' || kind === 'hook';
  const hasToolkit = !!runner.toolkit;
  const buildsLocalDate = [...run].some(
    (node) => ts.isNewExpression(node) && node.expression.getText() === 'Date' && (node.arguments?.length ?? 0) > 1,
  );
  const timeZone = libraries.includes('clock') || buildsLocalDate || members.some(readsLocalTime);
  const rejections = dropsPromise(code, run, new Set(demands.tracer.fakeCalls.keys()));
  const needed: Record<Exclude<Need, 'replace'>, boolean> = {
    calls: !renders,
    renders,
    component: kind === 'component',
    hook: kind === 'hook',
    dom: renders || effects.has('dom'),
    timeZone,
    rejections,
    host: timeZone || rejections,
    fakeTimers: hasToolkit && (effects.has('clock') || effects.has('timers')),
    runTimers: hasToolkit && effects.has('timers') && !renders,
    clock: !hasToolkit && effects.has('clock'),
    randomness: effects.has('randomness'),
    stack: members.some(readsStack),
  };
  return new Set((Object.keys(needed) as (keyof typeof needed)[]).filter((need) => needed[need]));
}
