import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { CONTRACT_PROJECT, fieldsOf } from './release-0.1.0/contract-project';
import contract from './release-0.1.0/contract.json';
import { project } from './support';

const shop = () => project({}, CONTRACT_PROJECT);

describe('what release 0.1.0 offered', () => {
  it('has the same command ids', () => {
    const commands = manifest.contributes.commands.map(({ command }) => command);
    expect(commands).toEqual(expect.arrayContaining(contract.commands));
  });

  it.each(Object.entries(contract.settings))('has the setting %s, with its keys', (name, { type, keys }) => {
    const setting = manifest.contributes.configuration.properties[name];
    expect(setting.type).toBe(type);
    expect(Object.keys(setting.properties ?? {})).toEqual(expect.arrayContaining(keys));
  });

  it.each(contract.runs)('has the exit code and JSON fields of $args', ({ args, exitCode, fields }) => {
    const { code, out } = shop().run(...args.split(' '));
    expect(code).toBe(exitCode);
    if (fields) expect(fieldsOf(JSON.parse(out))).toEqual(expect.arrayContaining(fields));
  });

  it('reads its unglobal.json and its ignore comments alike', () => {
    const { findings, notices } = shop().json('scan');
    const rows = findings.map((it) => `${it.file}:${it.line}:${it.column} ${it.severity} ${it.kind} ${it.global}`);
    expect(notices).toEqual([]);
    expect(rows).toEqual(contract.findings);
  });

  it.each(Object.entries(contract.actions))('applies each action id that it listed at %s', (place, ids) => {
    const { run } = shop();
    const outcomes = ids.map((id) => ({ id, ...run('apply', place, '--action', id) }));
    expect(outcomes.filter(({ code, out }) => code !== 0 || out === '')).toEqual([]);
  });
});
