import { TECHNIQUES } from '../../../src/engine/model/actions';
import { injects, nameOf, trialsOf, type Sweep, type Trial, type Visit } from './results';

const OPENERS =
  /^(A|An|The|This|That|These|It|Its|No|Not|Nothing|Only|There|Some|Each|Every|Other|Code|Callers?|Tests?|Use|Inject|Move|Pass|Choose|Make|If)$/;
const LISTED = 12;

/** Replaces what looks like a name from the code, so that reasons of one kind read the same. */
export function maskNames(reason: string) {
  return reason
    .split('\n')[0]
    .replace(/`[^`]*`|"[^"]*"|(?<!\w)'[^']*'/g, '_')
    .replace(/[\w$#@](?:[\w$#@/-]|[.:](?=[\w$#]))*(?:\([^()]*\))?/g, (word) =>
      /^[a-z-]+$/.test(word) || OPENERS.test(word) ? word : '_',
    )
    .replace(/_(?:(?:, | and |\.| )_)+/g, '_');
}

const injectsSafely = (trial: Trial) => trial.safety === 'safe' && injects(trial) && trial.verdict?.result !== 'broken';

export function tally(sweeps: readonly Sweep[]) {
  const visits = sweeps.flatMap((sweep) =>
    sweep.visits.map((visit) => ({ ...visit, at: `${sweep.name}/${visit.at}` })),
  );
  const trials = trialsOf(visits);
  const where = (test: (trial: Trial) => boolean) => trials.filter(({ trial }) => test(trial));
  const enclosed = visits.filter((visit) => visit.enclosed);
  return {
    visits,
    trials,
    enclosed,
    unserved: enclosed.filter((visit) => !visit.trials.some(injectsSafely)),
    offered: where(({ outcome }) => outcome !== 'refused'),
    refused: where(({ outcome }) => outcome === 'refused'),
    withheld: where(({ outcome }) => outcome === 'withheld'),
    broken: where(({ verdict }) => verdict?.result === 'broken'),
    uninstalled: where(({ verdict }) => verdict?.result === 'uninstalled'),
    exceptions: [
      ...visits.flatMap(({ at, exception }) => (exception ? [{ at, reason: exception }] : [])),
      ...where(({ outcome }) => outcome === 'threw').map((entry) => ({
        at: nameOf(entry),
        reason: entry.trial.reason!,
      })),
    ],
  };
}

export const percent = (part: number, whole: number) => (whole ? `${((100 * part) / whole).toFixed(1)}%` : 'n/a');

/** The commonest reasons, each with its count and one example. */
export function grouped(
  title: string,
  entries: readonly { at: string; reason: string }[],
  keyOf = maskNames,
  listed = LISTED,
) {
  const groups = new Map<string, { count: number; at: string }>();
  for (const { at, reason } of entries) {
    const key = keyOf(reason);
    groups.set(key, { at: groups.get(key)?.at ?? at, count: (groups.get(key)?.count ?? 0) + 1 });
  }
  const lines = [...groups]
    .sort(([, a], [, b]) => b.count - a.count)
    .slice(0, listed)
    .map(([key, { count, at }]) => `${String(count).padStart(7)}  ${key}\n${' '.repeat(11)}e.g. ${at}`);
  if (groups.size > listed) lines.push(`${' '.repeat(9)}and ${groups.size - listed} other reasons`);
  return lines.length > 0 ? ['', title, ...lines] : [];
}

export function whyUnserved({ trials, exception }: Visit) {
  const injecting = trials.filter(injects);
  const review = injecting.find(({ safety }) => safety === 'review');
  const withheld = injecting.find(({ outcome }) => outcome === 'withheld');
  if (review) return `review: ${review.caveats?.[0]}`;
  return withheld?.reason ?? injecting[0]?.reason ?? exception ?? 'no injection is listed, or each is broken';
}

function byTechnique(trials: readonly Trial[]) {
  const columns: Record<string, (trial: Trial) => boolean> = {
    safe: ({ safety }) => safety === 'safe',
    review: ({ safety }) => safety === 'review',
    refused: ({ outcome }) => outcome === 'refused',
    withheld: ({ outcome }) => outcome === 'withheld',
    broken: ({ verdict }) => verdict?.result === 'broken',
  };
  const row = (name: string, cells: unknown[]) =>
    name.padEnd(22) + cells.map((cell) => String(cell).padStart(9)).join('');
  const rows = TECHNIQUES.map((technique) => {
    const own = trials.filter((trial) => trial.technique === technique);
    return row(
      technique,
      Object.values(columns).map((test) => own.filter(test).length),
    );
  });
  return ['', row('', Object.keys(columns)), ...rows];
}

export function report(title: string, sweeps: readonly Sweep[]) {
  const { visits, trials, enclosed, unserved, offered, refused, withheld, broken, uninstalled, exceptions } =
    tally(sweeps);
  const judged = sweeps.every((sweep) => sweep.clashes);
  const clashes = sweeps.flatMap((sweep) => sweep.clashes ?? []);
  const count = (site: Visit['site']) => visits.filter((visit) => visit.site === site).length;
  const reasons = (entries: typeof trials) =>
    entries.map((entry) => ({ at: nameOf(entry), reason: entry.trial.reason! }));
  const served = enclosed.length - unserved.length;
  const firstErrors = (errors: string[]) => errors.slice(0, 3).map((error) => `    ${error.slice(0, 240)}`);
  return [
    `== ${title} ==`,
    `Visited ${count('finding')} of ${sweeps.reduce((sum, sweep) => sum + sweep.findings, 0)} findings, ` +
      `${count('global')} globals, ${count('consumer')} consumers and ${count('member')} injected members.`,
    `Offered     ${offered.length}`,
    `Refused     ${refused.length}`,
    `Withheld    ${withheld.length} (${percent(withheld.length, offered.length)} of offered)`,
    `Broken      ${judged ? broken.length : 'not judged'}`,
    `Uninstalled ${judged ? uninstalled.length : 'not judged'} (their only new errors name a package that is not installed)`,
    `Exceptions  ${exceptions.length}`,
    `Safe        ${served} of ${enclosed.length} findings in a class or function (${percent(served, enclosed.length)})`,
    ...trials
      .filter(({ visit }) => visit.site === 'everywhere')
      .map(({ trial }) => `Everywhere  ${trial.title}; ${trial.verdict?.result ?? 'not judged'}`),
    ...byTechnique(trials.map(({ trial }) => trial)),
    ...grouped('Refused', reasons(refused)),
    ...grouped('Withheld', reasons(withheld)),
    ...grouped(
      'Findings without a safe injection',
      unserved.map((visit) => ({ at: visit.at, reason: whyUnserved(visit) })),
    ),
    ...grouped(
      'Skipped by inject everywhere',
      visits.flatMap(({ at, skipped = [] }) => skipped.map((reason) => ({ at, reason }))),
    ),
    ...grouped('Exceptions', exceptions, (stack) => stack.split('\n', 2).join(' ').replace(/\s+/g, ' ')),
    ...grouped(
      'Uninstalled',
      uninstalled.map((entry) => ({ at: nameOf(entry), reason: entry.trial.verdict!.errors[0] })),
    ),
    ...sweeps.flatMap(({ flaky = [] }) => flaky.map((text) => `Flaky, not counted: ${text}`)),
    ...(broken.length > 0 ? ['', 'Broken'] : []),
    ...broken.flatMap((entry) => [`  ${nameOf(entry)}`, ...firstErrors(entry.trial.verdict!.errors)]),
    ...(clashes.length > 0 ? ['', 'Errors only in combination (not counted as broken)'] : []),
    ...clashes.flatMap(({ actions, errors }) => [`  ${actions.join(' + ')}`, ...firstErrors(errors)]),
    '',
  ].join('\n');
}
