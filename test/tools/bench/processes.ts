import { execSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { nativeTsc } from '../corpus/native-tsc';
import { CACHE } from '../corpus/packages';
import { median, megabytes, time } from './figures';

export const HOME = path.resolve(__dirname, '../../..');
export const PROBE = path.join(__dirname, 'probe.cjs');
const PEERS = path.join(CACHE, 'bench-peers');
/** Neither madge nor dependency-cruiser accepts TypeScript 6. */
const PEER_VERSIONS = {
  madge: '8.0.0',
  'dependency-cruiser': '16.10.4',
  typescript: '5.9.3',
  '@types/jest': '29.5.14',
};

export interface Tool {
  name: string;
  args: string[];
  /** Whether the output shows that the tool did the whole job. A tool that gives up early would look fast. */
  finished(output: string): boolean;
}

export interface Usage {
  wall: number;
  cpu: number;
  peakMemory: number;
}

const MODULES = 1000;

export const TSC: Tool = {
  name: 'tsc 6 --noEmit',
  args: [require.resolve('typescript/lib/tsc.js'), '--noEmit', '--pretty', 'false'],
  finished: (output) => output.includes('error TS2339'),
};
/** Only its time counts. The work is done by a native process, whose memory and CPU the probe does not see. */
export const nativeCompiler = (): Tool => ({
  ...TSC,
  name: 'tsc 7 --noEmit',
  args: [nativeTsc(), ...TSC.args.slice(1)],
});
export const SCAN: Tool = {
  name: 'unglobal scan',
  args: [path.join(HOME, 'dist/cli.js'), 'scan', '--format', 'json'],
  finished: (output) => JSON.parse(output).findings.length > 0,
};
export const INJECT_EVERYWHERE: Tool = {
  name: 'unglobal inject-everywhere',
  args: [path.join(HOME, 'dist/cli.js'), 'inject-everywhere', 'SettingsStore', '--format', 'json'],
  finished: (output) => JSON.parse(output).applied.length > 0,
};
export const MADGE: Tool = {
  name: 'madge',
  args: [
    path.join(PEERS, 'node_modules/madge/bin/cli.js'),
    '--json',
    '--extensions',
    'ts,tsx',
    '--ts-config',
    'tsconfig.json',
    'src',
  ],
  finished: (output) => Object.keys(JSON.parse(output)).length > MODULES,
};
export const CRUISER: Tool = {
  name: 'dependency-cruiser',
  args: [
    path.join(PEERS, 'node_modules/dependency-cruiser/bin/dependency-cruise.mjs'),
    '--no-config',
    '--ts-config',
    'tsconfig.json',
    '--output-type',
    'json',
    'src',
  ],
  finished: (output) => JSON.parse(output).modules.length > MODULES,
};

export function installPeers() {
  const versionOf = (name: string) => {
    const manifest = path.join(PEERS, 'node_modules', name, 'package.json');
    return fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version;
  };
  if (Object.entries(PEER_VERSIONS).every(([name, version]) => versionOf(name) === version)) return;
  fs.mkdirSync(PEERS, { recursive: true });
  fs.writeFileSync(path.join(PEERS, 'package.json'), JSON.stringify({ private: true, dependencies: PEER_VERSIONS }));
  execSync('npm install --ignore-scripts --no-audit --no-fund --silent', { cwd: PEERS, stdio: 'inherit' });
}

export function installedPeer(name: keyof typeof PEER_VERSIONS) {
  installPeers();
  return path.join(PEERS, 'node_modules', name);
}

export async function inScratchFolder<Result>(work: (scratch: string) => Result | Promise<Result>) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unglobal-bench-')));
  try {
    return await work(scratch);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}

/**
 * Runs a tool in a new process. Its output goes to a file, so that no reader competes with it. Without `cache`, a scan
 * finds an empty one, and fills it.
 */
export function measure(tool: Tool, folder: string, cache?: string): Usage & { output: string } {
  const scratch = fs.mkdtempSync(path.join(CACHE, 'bench-'));
  const [usageFile, outputFile] = [path.join(scratch, 'usage'), path.join(scratch, 'output')];
  const descriptor = fs.openSync(outputFile, 'w');
  try {
    const start = performance.now();
    const { stderr } = spawnSync(process.execPath, ['--require', PROBE, ...tool.args], {
      cwd: folder,
      env: { ...process.env, BENCH_USAGE_FILE: usageFile, UNGLOBAL_CACHE_DIR: cache ?? path.join(scratch, 'cache') },
      stdio: ['ignore', descriptor, 'pipe'],
    });
    const wall = performance.now() - start;
    const output = fs.readFileSync(outputFile, 'utf8');
    if (!output || !tool.finished(output)) throw new Error(`${tool.name} did not finish its work.\n${stderr}`);
    const usage: Usage = { wall, ...JSON.parse(fs.readFileSync(usageFile, 'utf8')) };
    console.error(`${tool.name}: ${describe(usage)}`);
    return { ...usage, output };
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(scratch, { recursive: true });
  }
}

export function medianUsage(runs: readonly Usage[]): Usage {
  const of = (key: keyof Usage) => median(runs.map((run) => run[key]));
  return { wall: of('wall'), cpu: of('cpu'), peakMemory: of('peakMemory') };
}

export const describe = ({ wall, cpu, peakMemory }: Usage) =>
  `${time(wall)}, ${time(cpu)} of CPU, ${megabytes(peakMemory)}`;
