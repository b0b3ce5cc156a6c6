import { grouped, maskNames, percent, tally, whyUnserved } from './report';
import { nameOf, type Sweep } from './results';

const LISTED_REASONS = 30;

/** Each name with how often it occurs, the commonest first. */
export function counted(names: readonly string[]) {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  const commonestFirst = [...counts].sort(([, a], [, b]) => b - a);
  return commonestFirst.map(([name, count]) => `${name} ${count}`).join(', ') || 'none';
}

/** How many findings in a class or function have a safe injection that was built and verified, and why not the rest. */
export function shareReport(title: string, sweeps: readonly Sweep[]) {
  const { trials, enclosed, unserved, withheld, exceptions } = tally(sweeps);
  const served = enclosed.length - unserved.length;
  const findings = sweeps.reduce((sum, sweep) => sum + sweep.findings, 0);
  const preferred = trials.filter(({ trial }) => trial.preferred).map(({ trial }) => trial.technique);
  const lesser = unserved.flatMap((visit) => visit.trials.find(({ safety }) => safety === 'safe')?.technique ?? []);
  const reasons = unserved.map((visit) => ({ at: visit.at, reason: whyUnserved(visit) }));
  return [
    `== ${title} ==`,
    `Visited ${enclosed.length} findings in a class or function, of ${findings} findings in all.`,
    `Safe        ${served} of ${enclosed.length} (${percent(served, enclosed.length)})`,
    `Not counted ${lesser.length} whose only safe action injects nothing: ${counted(lesser)}`,
    `Preferred   ${counted(preferred)}`,
    `Withheld    ${withheld.length}`,
    `Exceptions  ${exceptions.length}`,
    ...grouped('Findings without a safe injection', reasons, maskNames, LISTED_REASONS),
    ...(withheld.length > 0 ? ['', 'Withheld'] : []),
    ...withheld.map((entry) => `  ${nameOf(entry)}: ${entry.trial.reason}`),
    ...grouped('Exceptions', exceptions, (stack) => stack.split('\n', 2).join(' ').replace(/\s+/g, ' ')),
    '',
  ].join('\n');
}
