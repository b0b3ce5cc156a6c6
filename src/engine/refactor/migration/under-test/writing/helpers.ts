import { helperNames, helperTemplate, renderingFacts, type Need } from '../../../../known/questions/test-writing';
import { oldestMajorOf } from '../../packages';
import { fromTemplate } from './layout';
import type { Writer } from './writer';

/** The helpers that the text calls, and those that they call in turn. */
export function helpersFor(writer: Writer, text: string, needs: ReadonlySet<Need>): string[] {
  const { style, typed } = writer;
  const calls = (within: string, name: string): boolean => new RegExp(`(?<![\\w.$])${name}[(<]`).test(within);
  if (!calls(text, 'observe')) return [];
  const replaces = calls(text + helperTemplate('observe', needs), 'replace');
  const all = new Set<Need>(replaces ? [...needs, 'replace'] : needs);
  const isUsed = (name: string): boolean =>
    ['mockFn', 'settle'].includes(name) || calls(text, name) || (name === 'replace' && replaces);
  if (needs.has('renders'))
    for (const name of ['act', 'cleanup']) writer.imports.fromPackage(renderingFacts().library, name);
  return helperNames()
    .filter(isUsed)
    .map((name) =>
      helperTemplate(name, all)
        .replaceAll('$runner', () => runnerObject(writer))
        .replace('$expect', () => writer.api('expect'))
        .replace('$timers', () => timersArgument(writer))
        .replace('$process', () => realProcess(writer)),
    )
    .map((template) => fromTemplate(template, style, typed));
}

function runnerObject({ setting, api }: Writer): string {
  return api(setting.runner.spies?.object ?? '');
}

function realProcess({ setting, imports }: Writer): string {
  const real = setting.runner.toolkit?.realProcess;
  if (real) imports.fromPackage(real.module, real.name);
  return real?.text ?? 'process';
}

function timersArgument({ code, setting: { runner }, file }: Writer): string {
  const older = runner.toolkit?.olderTimers;
  const major = oldestMajorOf(code, runner.packageName ?? '', file) ?? Infinity;
  return older && major < older.before ? older.argument : '';
}
