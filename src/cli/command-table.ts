import type { Severity } from '../engine/model/findings';
import type { Command, Option } from './command';

export const PLACE = '<file>:<line>:<column>';
/** The worst first. */
export const SEVERITIES: readonly Severity[] = ['error', 'warning', 'information', 'hint'];

const ROOT_OPTION: Option = {
  value: 'folder',
  description: 'Analyse this folder as the workspace, instead of the enclosing project or monorepo',
};

/** What each command takes. It imports none of the engine's code, so that help is printed without the compiler. */
export const COMMANDS: readonly Command[] = [
  {
    name: 'scan',
    operand: '[path]',
    summary: 'Report each access to global state',
    options: {
      format: { choices: ['text', 'json', 'sarif'], description: 'The output format (default: text)' },
      'fail-on': {
        value: 'severity',
        choices: [...SEVERITIES, 'never'],
        description: 'Exit 1 on a finding at least this severe',
      },
      baseline: { value: 'file', description: 'Report only findings that are not in this file, and exit 1 on any' },
      'write-baseline': {
        value: 'file',
        description: "Record today's findings in this file, instead of reporting them",
      },
      'no-cache': { description: 'Neither read nor write the cache of earlier scans' },
      root: ROOT_OPTION,
    },
    examples: [
      '',
      'src/billing --format json',
      '--write-baseline unglobal-baseline.json',
      '--baseline unglobal-baseline.json',
    ],
  },
  {
    name: 'rank',
    operand: '[path]',
    summary: 'List the globals in the order in which to fix them',
    options: {
      format: { choices: ['text', 'json'], description: 'The output format (default: text)' },
      baseline: { value: 'file', description: 'Also say how many of the accesses in this file have gone' },
      root: ROOT_OPTION,
    },
    examples: ['| head', 'src/billing --format json', '--baseline unglobal-baseline.json'],
  },
  {
    name: 'graph',
    operand: '[path]',
    summary: 'Print the graph of consumers and globals',
    options: {
      format: { choices: ['json', 'dot', 'mermaid'], description: 'The output format (default: json)' },
      root: ROOT_OPTION,
    },
    examples: ['--format dot | dot -Tsvg > graph.svg', 'src/billing --format mermaid'],
  },
  {
    name: 'actions',
    operand: PLACE,
    summary: 'List the refactorings at a position, each one compiled or refused',
    options: {
      format: { choices: ['text', 'json'], description: 'The output format (default: text)' },
      root: ROOT_OPTION,
    },
    examples: ['src/report.ts:4:5'],
  },
  {
    name: 'apply',
    operand: PLACE,
    summary: 'Print one refactoring as a diff, or write it',
    options: {
      action: {
        value: 'id',
        description: 'An id that "unglobal actions" lists, or a technique (default: the preferred action)',
      },
      write: { description: 'Change the files instead of printing a diff' },
      root: ROOT_OPTION,
    },
    examples: [
      'src/report.ts:4:5',
      'src/report.ts:4:5 --action constructor:provider --write',
      'src/report.ts:3:14 --action under-test --write',
      'src/db.ts:3:14 --action eliminate',
    ],
  },
  {
    name: 'inject-everywhere',
    operand: `<global>|${PLACE}`,
    summary: 'Inject one global into every consumer that has a safe action',
    options: {
      write: { description: 'Change the files instead of printing a diff' },
      format: { choices: ['text', 'json'], description: 'The output format (default: text)' },
      root: ROOT_OPTION,
    },
    examples: ['Db', 'src/report.ts:4:5 --write'],
  },
];
