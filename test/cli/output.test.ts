import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { lineHashesOf } from '../../src/cli/formats/line-hashes';
import { config } from '../engine/project/support';
import { consumer, DB, PLACE, project } from './support';

const TOOLS = {
  'git apply': ['git', '-c', 'core.autocrlf=false', 'apply', '--whitespace=nowarn'],
  patch: ['patch', '-p1', '--batch'],
};

describe.runIf(process.platform !== 'win32').each(Object.entries(TOOLS))('%s', (_, [command, ...args]) => {
  const FILES = {
    'tsconfig.json': config({ module: 'preserve', lib: ['es2020'] }),
    'package.json': { name: 'shop', dependencies: { next: '15' } },
    'src/app/my cart/route.ts': 'export function GET() {\n  return Date.now();\n}\n',
    'src/my cart/odd one.ts': consumer('Odd', '../db'),
    'src/my cart/größe "x".ts': consumer('Size', '../db').replaceAll('\n', '\r\n'),
  };

  /** Applies the diff that was printed in one folder in another, and compares that with `--write`. */
  function expectApplied(printedIn: string, appliedIn: string, ...request: string[]) {
    const [patched, written] = [project(FILES), project(FILES)];
    const sources = (shop: typeof patched) => shop.state().filter(([name]) => String(name).startsWith('src'));
    const before = sources(written);
    spawnSync('git', ['init', '-q'], { cwd: patched.folder });
    const { out, error } = patched.runWith({ workingFolder: patched.folder + printedIn }, ...request);
    const result = spawnSync(command, args, { cwd: patched.folder + appliedIn, input: out, encoding: 'utf8' });
    expect(result.status, error + result.stdout + result.stderr).toBe(0);
    written.runWith({ workingFolder: written.folder + printedIn }, ...request, '--write');
    expect(sources(patched)).toEqual(sources(written));
    expect(sources(patched)).not.toEqual(before);
    return { out, error };
  }

  test('takes a diff of names with spaces and accents in the subfolder where it was printed', () => {
    expect(expectApplied('/src', '/src', 'inject-everywhere', 'Db').error).not.toContain('Apply it');
  });

  test('takes a diff of files outside that subfolder in the repository, as the diff is said to need', () => {
    expect(expectApplied('/src/my cart', '', 'inject-everywhere', 'Db').error).toContain('Apply it in ../..,');
  });

  test('takes a new file', () => {
    const { out } = expectApplied('/src', '/src', 'apply', 'app/my cart/route.ts:2:10', '--action', 'static-seam');
    expect(out).toContain('--- /dev/null\n');
  });
});

test.each([
  [
    'UTF-16',
    Buffer.from(`\uFEFF${consumer('Report')}`, 'utf16le'),
    /src\/report.ts: warning: .*will reject it\. Use --write/,
  ],
  ['Latin-1', Buffer.from(consumer('Report'), 'latin1'), /src\/report.ts: warning: .*will reject it\. Save/],
])('the diff of a file in %s comes with a warning', (_, bytes, warning) => {
  expect(project({ 'src/report.ts': bytes }).run('apply', PLACE)).toMatchObject({
    code: 0,
    error: expect.stringMatching(warning),
  });
});

describe('SARIF for code scanning', () => {
  const MONOREPO = {
    '.git/HEAD': '',
    'web/package.json': { workspaces: ['packages/*'] },
    'web/tsconfig.json': config({ module: 'preserve' }),
    'web/packages/a/package.json': { name: 'a' },
    'web/packages/a/report.ts': consumer('Report', '../b/db'),
    'web/packages/b/package.json': { name: 'b' },
    'web/packages/b/db.ts': DB,
  };
  const sarifIn = (shop: ReturnType<typeof project>, folder: string, path: string) =>
    JSON.parse(shop.runWith({ workingFolder: shop.folder + folder }, 'scan', path, '--format', 'sarif').out).runs[0];

  test('names files from the repository, wherever the scan starts', () => {
    const shop = project({}, MONOREPO);
    const { results, originalUriBaseIds } = sarifIn(shop, '/web/packages/a', '.');
    const uris = [...results[0].locations, ...results[0].relatedLocations].map(
      (it) => it.physicalLocation.artifactLocation.uri,
    );
    expect([...new Set(uris)]).toEqual(['web/packages/a/report.ts', 'web/packages/b/db.ts']);
    expect(originalUriBaseIds.SRCROOT.uri).toMatch(new RegExp(`${shop.folder}/$`));
    const [fromTop] = sarifIn(shop, '', 'web/packages/a').results;
    expect(fromTop.locations).toEqual(results[0].locations);
    expect(fromTop.partialFingerprints.primaryLocationLineHash).toBe(
      lineHashesOf(MONOREPO['web/packages/a/report.ts'])(5),
    );
  });

  test('has the texts that GitHub requires of each rule', () => {
    const { rules } = sarifIn(project({}, MONOREPO), '/web', '.').tool.driver;
    expect(rules.length).toBeGreaterThan(9);
    for (const { id, shortDescription, fullDescription, help } of rules) {
      for (const { text } of [shortDescription, fullDescription, help]) expect(text).toMatch(/^[^]{10,1024}$/);
      expect(help.markdown).toContain(`unglobal-ignore-next-line ${id}`);
    }
  });

  test("hashes lines to the values that GitHub's upload action gives", () => {
    expect(lineHashesOf('')(1)).toBe('c129715d7a2bc9a3:1');
    expect([1, 4].map(lineHashesOf(' a\r\nb\r  \t\tc\n d'))).toEqual(['271789c17abda88f:1', 'a23a3dc5e078b07b:1']);
    expect(lineHashesOf('Lorem ipsum dolor sit amet.\n'.repeat(10))(3)).toBe('a7f2ff13bc495cf2:3');
  });
});
