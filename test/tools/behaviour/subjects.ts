import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';

/** What it takes to run the tests that a corpus package ships. */
export interface Subject {
  dependencies: Record<string, string>;
  /** Files of the package, beside src/, that its tests import. */
  extras: string[];
  /** Lets the engine follow the tests' imports of the package's own name. */
  compilerOptions: object;
  /** Adds what the package leaves out, and returns its vitest config. */
  prepare(folder: string): { resolve: object; test: { setupFiles?: string[]; [option: string]: unknown } };
}

const zod: Subject = {
  dependencies: {
    vitest: '3.2.4',
    '@seriousme/openapi-schema-validator': '^2',
    '@standard-schema/spec': '^1',
    '@web-std/file': '^3',
  },
  extras: [],
  compilerOptions: { customConditions: ['@zod/source'] },
  prepare(folder) {
    const { zshy } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const alias = Object.entries<string>(zshy.exports)
      .map(([entry, file]) => ({
        find: path.posix.join('zod', entry).replace('/*', ''),
        replacement: path.join(folder, file.replace(/\/(\*|index\.ts)$/, '')),
      }))
      .sort((a, b) => b.find.length - a.find.length);
    // The test of regular expressions needs a native analyser and runs for minutes.
    return { resolve: { alias }, test: { exclude: ['**/redos.test.ts'] } };
  },
};

/** A 1x1 GIF on a logical screen of the given size, which is the size a decoder reports. */
function gif(width: number, height: number) {
  const bytes = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');
  bytes.writeUInt16LE(width, 6);
  bytes.writeUInt16LE(height, 8);
  return bytes;
}

const fabric: Subject = {
  dependencies: { vitest: '4.1.5', jsdom: '26.1.0', canvas: '3.2.0', 'es-toolkit': '1.46.0' },
  extras: ['fabric.ts', 'index.ts', 'index.node.ts', 'vitest.extend.ts', 'vitest.setup.ts'],
  compilerOptions: { paths: { fabric: ['./fabric.ts'] }, resolveJsonModule: true },
  prepare(folder) {
    const fixtures = path.join(folder, 'test/fixtures/');
    fs.mkdirSync(fixtures, { recursive: true });
    fs.copyFileSync(path.join(__dirname, 'fabric/utils.mjs'), path.join(folder, 'test/utils.js'));
    const { createCanvas } = createRequire(path.join(folder, 'package.json'))('canvas');
    fs.writeFileSync(path.join(fixtures, 'test_image.gif'), gif(276, 110));
    fs.writeFileSync(path.join(fixtures, 'greyfloral.png'), createCanvas(150, 124).toBuffer('image/png'));
    fs.writeFileSync(path.join(fixtures, 'very_large_image.jpg'), createCanvas(2000, 2000).toBuffer('image/jpeg'));
    return {
      resolve: { alias: { fabric: path.join(folder, 'fabric.ts') } },
      test: {
        // Each file needs jsdom and the native canvas, which a process can load only once.
        pool: 'vmForks',
        clearMocks: true,
        mockReset: true,
        setupFiles: ['./vitest.setup.ts'],
        environment: 'jsdom',
        environmentOptions: { jsdom: { resources: 'usable', url: pathToFileURL(fixtures).href } },
      },
    };
  },
};

export const SUBJECTS = { zod, fabric };
export type SubjectName = keyof typeof SUBJECTS;
