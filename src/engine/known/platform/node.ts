import type { Subject } from '../subject';

export const NODE: Subject = {
  name: 'Node',
  state: {
    ambient: {
      environment: {
        objects: ['process.env'],
        values: [
          'process.argv',
          'process.platform',
          'process.arch',
          'process.version',
          'process.versions',
          'process.execPath',
        ],
        functions: [
          'process.cwd',
          'os#hostname',
          'os#homedir',
          'os#tmpdir',
          'os#platform',
          'os#arch',
          'os#cpus',
          'os#userInfo',
          'os#type',
          'os#release',
          'os#networkInterfaces',
          'os#totalmem',
          'os#freemem',
          'os#availableParallelism',
          'os#loadavg',
          'os#uptime',
        ],
      },
      clock: {
        functions: ['process.hrtime', 'process.hrtime.bigint', 'process.uptime'],
      },
      randomness: {
        functions: [
          'crypto#randomUUID',
          'crypto#randomBytes',
          'crypto#randomInt',
          'crypto#randomFill',
          'crypto#randomFillSync',
          'crypto#getRandomValues',
        ],
      },
      timers: {
        modules: ['timers#', 'timers/promises#'],
      },
      network: {
        functions: [
          'http#get',
          'http#request',
          'http#createServer',
          'https#get',
          'https#request',
          'https#createServer',
          'http2#connect',
          'net#connect',
          'net#createConnection',
          'net#createServer',
          'tls#connect',
          'dgram#createSocket',
        ],
        modules: ['dns#', 'dns#promises', 'dns/promises#'],
      },
      filesystem: {
        modules: ['fs#', 'fs#promises', 'fs/promises#'],
      },
      process: {
        namespaces: ['process'],
        objects: ['process.stdout', 'process.stderr', 'process.stdin'],
        modules: ['child_process#'],
        functions: ['readline#createInterface', 'readline/promises#createInterface'],
        classes: ['worker_threads#Worker'],
      },
    },
    fixedMembers: ['constants', 'nextTick'],
    io: ['sqlite#DatabaseSync', 'net#Socket', 'http#Agent', 'https#Agent', 'fs#createWriteStream'],
    stateful: ['events#', 'events#EventEmitter', 'async_hooks#AsyncLocalStorage'],
  },
  values: {
    dataClasses: ['Buffer'],
  },
  globals: {
    names: ['Buffer', 'gc', 'require'],
    globalObjects: ['global'],
    specifierPrefixes: ['node:'],
    synonyms: {
      'process#': 'process',
      'console#': 'console',
      'perf_hooks#performance': 'performance',
      'crypto#webcrypto': 'crypto',
    },
    alsoModules: ['process'],
  },
  services: {
    database: {
      packages: ['sqlite'],
    },
    files: {
      packages: ['fs'],
    },
  },
};
