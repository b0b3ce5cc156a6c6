import { isShared } from '../../facts/facts';
import { isOutside } from '../harm/impact';
import type { Access } from '../kinds/access';
import { slotLabel } from '../solve/slots';
import type { Solution } from '../solve/solution';
import { leadsToInvocation, routineRunBy, spell, type ChainStep } from '../solve/steps';

/** `kv` in `kv.get(key)`, `Loan` in `Loan.find()`, or an instance whose method leads to such a client. */
export function sharedClientAt(step: ChainStep, solution: Solution): Access | undefined {
  const { slot, home, named, part, given } = step.value;
  if (!slot || !named || given || (!isShared(slot) && slot.storage !== 'property')) return undefined;
  const isStore = step.term.kind === 'name' && step.term.subscribes;
  if (!isStore && !usesClient(step, solution) && !callsService(step, solution)) return undefined;
  const kept = part ? slot : (home ?? slot);
  const global = { label: slotLabel(kept), declared: kept, slots: [kept] };
  const isGenerator = step.next !== undefined && solution.touches.clientAt(step)?.harm === 'randomness';
  if (isGenerator) return { kind: 'ambient', group: 'randomness', step: step.next, global, spelling: spell(step) };
  return { kind: 'shared-instance', step, global, spelling: spell(step), home: kept };
}

/** Reading a client's options does nothing. A database is also used through tagged templates. */
function usesClient(step: ChainStep, { touches }: Solution): boolean {
  const client = touches.clientAt(step);
  if (!client) return false;
  if (leadsToInvocation(step)) return true;
  return !step.use.tested && (client.harm === 'database' || !step.next);
}

function callsService({ value: { type }, next }: ChainStep, { impacts, loggers }: Solution): boolean {
  if (type.kind !== 'instance' || !next) return false;
  if (loggers.isLogger(type.definition)) return true;
  const method = routineRunBy(next) ?? (next.next && routineRunBy(next.next));
  return isOutside(method ? impacts.ofRoutine(method) : impacts.ofBase(type.definition));
}
