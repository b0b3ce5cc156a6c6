import type { Subject } from '../subject';

export const DENO: Subject = {
  name: 'Deno',
  aliases: {
    configFiles: ['deno.json', 'deno.jsonc'],
    options: [{ key: 'imports', holds: 'names' }],
    includeKey: 'importMap',
  },
  state: {
    ambient: {
      environment: {
        objects: ['Deno.env'],
        values: ['Deno.args'],
      },
      process: {
        functions: ['Deno.exit'],
      },
    },
  },
  services: {
    files: {
      apis: [
        'Deno.readFile',
        'Deno.readFileSync',
        'Deno.readTextFile',
        'Deno.readTextFileSync',
        'Deno.writeFile',
        'Deno.writeFileSync',
        'Deno.writeTextFile',
        'Deno.writeTextFileSync',
        'Deno.readDir',
        'Deno.open',
        'Deno.stat',
        'Deno.mkdir',
        'Deno.remove',
        'Deno.rename',
        'Deno.copyFile',
        'Deno.makeTempDir',
      ],
    },
    network: {
      apis: ['Deno.serve', 'Deno.listen', 'Deno.connect'],
    },
    process: {
      apis: ['Deno.Command', 'Deno.run'],
    },
    database: {
      clients: ['Deno.openKv'],
    },
    configuration: {
      apis: ['Deno.cwd'],
    },
  },
};
