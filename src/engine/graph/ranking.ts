import type { Analysis } from '../detect/analysis';
import { isScriptPath } from '../known/questions/files';
import { HARMS, type Consumer, type Finding, type Global, type Harm, type Thing } from '../model/findings';
import type { RankedGlobal } from '../model/graph';
import { workspacePath } from '../project/files/paths';
import type { Snapshot } from '../project/snapshot';
import type { Calls } from './calls';
import { consumersReaching } from './reach-counts';

type Users = RankedGlobal['consumers'];

/** The findings about one thing. */
interface Usage {
  readonly globals: Global[];
  readonly findings: Finding[];
}

/** A test that touches a database needs a server and data, where other I/O takes a stub. */
const WEIGHTS: Readonly<Partial<Record<Harm, number>>> = { database: 4, network: 2, files: 2, process: 2 };

/** State that is only hinted at, as behind a `new`, is seldom shared between tests. */
const HINTED_STATE_WEIGHT = 0.25;

/** What to fix first, counting only the consumers that `counts` accepts. */
export function rank(
  { snapshot, analysis, calls }: { snapshot: Snapshot; analysis: Analysis; calls: Calls },
  counts: (consumer: Consumer) => boolean,
): RankedGlobal[] {
  const consumers = snapshot.sources.flatMap(({ fileName }) => analysis.consumersIn(fileName)).filter(counts);
  const counted = new Map(consumers.map((consumer) => [consumer.id, consumer]));
  const isScript = ({ name }: Consumer): boolean => isScriptPath(workspacePath(snapshot.roots, name.file));
  const usages = usagesIn(analysis, counted);
  const reaching = consumersReaching(
    usages.map(({ globals }) => globals.map(({ id }) => id)),
    calls,
  );
  const rows = usages.flatMap(({ globals, findings }, index): RankedGlobal[] => {
    const [global] = globals;
    if (!global || findings.length === 0) return [];
    const users = usersOf(findings, counted);
    const direct = new Set(findings.map(({ consumerId }) => consumerId));
    const indirect = (reaching[index] ?? []).filter((id) => counted.has(id) && !direct.has(id)).length;
    const inApplication = users.filter(({ consumer }) => !isScript(consumer));
    const onlyInScripts = inApplication.length === 0;
    const score = scoreOf(global.harm, onlyInScripts ? users : inApplication, indirect);
    return [{ thing: thingOf(global, globals), global, globals, consumers: users, indirect, onlyInScripts, score }];
  });
  return rows.sort(
    (a, b) =>
      tierOf(a) - tierOf(b) || b.score - a.score || placeOfHarm(a) - placeOfHarm(b) || compareNames(a.thing, b.thing),
  );
}

/** A library that the workspace reaches through one object of its own goes by that object's name. */
function thingOf({ thing, label, declaration }: Global, globals: readonly Global[]): Thing {
  return declaration && globals.length === 1 ? { id: thing.id, label } : thing;
}

/** I/O and mutable state, then what is only read, such as the clock, then whatever only scripts use. */
function tierOf(row: RankedGlobal): number {
  const isOnlyRead = placeOfHarm(row) > HARMS.indexOf('state');
  return Number(isOnlyRead) + (row.onlyInScripts ? 2 : 0);
}

function placeOfHarm({ global }: RankedGlobal): number {
  return HARMS.indexOf(global.harm);
}

/** Under the square root, because one helper that everything calls is still only one place to change. */
function scoreOf(harm: Harm, users: Users, indirect: number): number {
  const writers = users.filter(({ findings }) => findings.some(({ access }) => access === 'write')).length;
  const score = (users.length + writers + Math.sqrt(indirect)) * weightOf(harm, users);
  return Math.round(score * 10) / 10;
}

function weightOf(harm: Harm, users: Users): number {
  const onlyHints = users.every(({ findings }) => findings.every(({ severity }) => severity === 'hint'));
  return harm === 'state' && onlyHints ? HINTED_STATE_WEIGHT : (WEIGHTS[harm] ?? 1);
}

/** By code unit, so that the order is the same in every locale. */
export function compareNames(a: { id: string; label: string }, b: { id: string; label: string }): number {
  const [left, right] = a.label === b.label ? [a.id, b.id] : [a.label, b.label];
  return Number(left > right) - Number(left < right);
}

/** The globals of a usage come most used first. One that no counted consumer uses may still be reached by it. */
function usagesIn(analysis: Analysis, counted: ReadonlyMap<string, Consumer>): Usage[] {
  const usages = new Map<string, Usage>();
  const uses = new Map<Global, number>();
  for (const finding of analysis.findings()) {
    const global = analysis.global(finding.globalId);
    if (!global) continue;
    const usage = usages.get(global.thing.id) ?? { globals: [], findings: [] };
    const isCounted = counted.has(finding.consumerId);
    usages.set(global.thing.id, usage);
    if (!uses.has(global)) usage.globals.push(global);
    if (isCounted) usage.findings.push(finding);
    uses.set(global, (uses.get(global) ?? 0) + Number(isCounted));
  }
  const usesOf = (global: Global): number => uses.get(global) ?? 0;
  for (const { globals } of usages.values()) globals.sort((a, b) => usesOf(b) - usesOf(a) || compareNames(a, b));
  return [...usages.values()];
}

function usersOf(findings: readonly Finding[], counted: ReadonlyMap<string, Consumer>): Users {
  const users = new Map<string, { consumer: Consumer; findings: Finding[] }>();
  for (const finding of findings) {
    const consumer = counted.get(finding.consumerId);
    if (!consumer) continue;
    const user = users.get(consumer.id) ?? { consumer, findings: [] };
    user.findings.push(finding);
    users.set(consumer.id, user);
  }
  return [...users.values()].sort(
    (a, b) => b.findings.length - a.findings.length || compareNames(a.consumer, b.consumer),
  );
}
