import type { Subject } from '../subject';

const DATE_PARTS = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes'];

export const IN_TESTS: Subject = {
  name: 'the platform in a test',
  effects: {
    reachingOut: ['eval', 'require', 'Worker', 'SharedWorker', 'Bun', 'Deno', 'crypto', 'navigator.serviceWorker'],
    harmless: [
      '__dirname',
      '__filename',
      'require.main',
      'require.resolve',
      'console',
      'process.stdout',
      'process.stderr',
      'process.nextTick',
    ],
    irreplaceable: ['eval', 'require', 'process', 'globalThis', 'global'],
    parsers: ['JSON.parse', 'URL', 'RegExp', 'BigInt', 'atob', 'decodeURI', 'decodeURIComponent', 'Buffer.from'],
    localTimeMembers: [
      ...DATE_PARTS.flatMap((part) => [`get${part}`, `set${part}`]),
      ...['getDay', 'getTimezoneOffset', 'toDateString', 'toTimeString', 'toLocale*', 'DateTimeFormat'],
    ],
    runnerVariables: ['NODE_ENV', 'TZ'],
    stackMembers: ['stack'],
  },
};
