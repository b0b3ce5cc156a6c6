import type { Harm } from '../../model/findings';
import { KIND_TABLE } from '../../model/kinds';
import type { Impact } from '../harm/impact';
import type { Access } from '../kinds/access';
import { isInvocation } from '../solve/steps';

const PLACES: Readonly<Partial<Record<Harm, string>>> = {
  database: 'the database',
  network: 'the network',
  files: 'the file system',
};

/** What is shared, and why that hinders a test. */
export function messageFor(access: Access, impact: Impact | undefined): string {
  const { kind, group, step, global, spelling } = access;
  return KIND_TABLE[kind].message({
    subject: isInvocation(step) ? `${spelling}()` : spelling,
    global: global.label,
    leadsTo: destinationOf(access, impact),
    group,
  });
}

/** The worst that the access leads to. */
function destinationOf({ leadsTo, global }: Access, impact: Impact | undefined): string | undefined {
  const place = impact && PLACES[impact.harm];
  if (!impact || !global.code || global.impact) return place ?? leadsTo;
  if (place) return impact.label === global.label ? place : `${place} through ${impact.label}`;
  return impact.harm === 'state' && !impact.distance ? (leadsTo ?? impact.label) : impact.label;
}
