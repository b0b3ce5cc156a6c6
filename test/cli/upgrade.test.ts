import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { config } from '../engine/project/support';
import { ALLOW, APPLICATION } from './release-0.1.0/project';
import { project } from './support';

const released = (name: string) => fs.readFileSync(path.join(__dirname, 'release-0.1.0', name), 'utf8');
const NEW_MODEL_USE = '\nexport const countOrders = async () => await Order.countDocuments();\n';

function upgraded(baseline = 'baseline.json', files = {}) {
  const shop = project({ 'baseline.json': released(baseline), ...files }, APPLICATION);
  const check = () => {
    const { code, out } = shop.run('scan', '--baseline', 'baseline.json', '--format', 'json');
    return { code, ...JSON.parse(out) };
  };
  const append = (name: string, text: string) => shop.write(name, shop.read(name) + text);
  return { ...shop, check, append };
}

describe('a baseline that release 0.1.0 wrote', () => {
  it('passes on unchanged code, with a notice about what only newer detection finds', () => {
    const { check, run, read } = upgraded();
    // The model and dayjs are new. The logger and the two accesses that create the client are gone.
    expect(check()).toMatchObject({
      code: 0,
      findings: [],
      baseline: { known: 7, fixed: 3, newlyDetected: 2 },
      notices: [{ severity: 'information', file: 'baseline.json' }],
    });
    expect(run('scan', '--baseline', 'baseline.json').error).toMatch(/2 findings .* --write-baseline/);
    expect(read('baseline.json')).toBe(released('baseline.json'));
  });

  it.each(['Date.now()', 'nanoid()', 'await prisma.user.delete({})'])('fails on a new %s', (access) => {
    const { check, append } = upgraded();
    append('src/users.ts', `\nexport async function added() {\n  return [${access}];\n}\n`);
    expect(check()).toMatchObject({ code: 1, findings: [{ consumer: 'added' }] });
  });

  it('fails on a new access of a newer sort only once it is written again', () => {
    const { check, append, run } = upgraded();
    append('src/billing/orders.ts', NEW_MODEL_USE);
    expect(check()).toMatchObject({ code: 0, baseline: { newlyDetected: 3 } });
    run('scan', '--write-baseline', 'baseline.json');
    expect(check()).toMatchObject({ code: 0, notices: [], baseline: { known: 10, fixed: 0, newlyDetected: 0 } });
    append('src/billing/orders.ts', NEW_MODEL_USE.replace('countOrders', 'recount'));
    expect(check()).toMatchObject({ code: 1, findings: [{ consumer: 'recount' }] });
  });

  it('stays as lenient outside the folder that is written again', () => {
    const { check, append, run } = upgraded();
    run('scan', 'src/billing', '--write-baseline', 'baseline.json');
    expect(check()).toMatchObject({ code: 0, baseline: { known: 8, fixed: 3, newlyDetected: 1 } });
    append('src/billing/orders.ts', NEW_MODEL_USE);
    expect(check()).toMatchObject({ code: 1, findings: [{ consumer: 'countOrders' }] });
  });
});

it('still allows every name that release 0.1.0 gave a global', () => {
  const { check, json } = upgraded('baseline-with-allow.json', { 'unglobal.json': { allow: ALLOW } });
  expect(check()).toMatchObject({ code: 0, baseline: { known: 2, fixed: 0 } });
  expect(json('scan').findings.map(({ global }) => global)).toEqual(['Db', 'Order', 'Db', 'dayjs']);
});

describe('rank', () => {
  it('counts only the consumers under the path', () => {
    const { json } = project({}, APPLICATION);
    const db = (...operands: string[]) => json('rank', ...operands).ranking.find(({ global }) => global === 'Db');
    expect(db()).toMatchObject({ consumers: 2, indirect: 1, accesses: 2 });
    expect(db('src/billing')).toMatchObject({ consumers: 1, indirect: 0, accesses: 1, score: 1 });
  });

  it.each(['axios', 'axios.post', 'nanoid.nanoid'])('leaves inject-everywhere a name that works: %s', (name) => {
    const { json } = project({ 'tsconfig.json': config({ module: 'preserve', lib: ['es2022'] }) }, APPLICATION);
    expect(json('inject-everywhere', name).applied).toHaveLength(1);
  });
});
