import { KIND_TABLE } from '../../model/kinds';
import type { Access } from '../kinds/access';

/** What is shared, and why that hinders a test. */
export function messageFor({ kind, group, step, global, spelling, leadsTo }: Access): string {
  const isCalled = step.term.kind === 'call' || step.term.kind === 'new';
  return KIND_TABLE[kind].message({
    subject: isCalled ? `${spelling}()` : spelling,
    global: global.label,
    leadsTo,
    group,
  });
}
