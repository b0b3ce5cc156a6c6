import { outermost, type Use } from '../../facts/facts';
import { serviceOfRowDecorator } from '../../known/questions/services';
import type { Access } from '../kinds/access';
import type { Solution } from '../solve/solution';
import { routineRunBy, stepsOf, type ChainStep } from '../solve/steps';

const RULES: readonly ((access: Access, solution: Solution) => boolean)[] = [
  readsConfiguration,
  configuresSharedClient,
  isOnlyLogged,
  keepsClient,
  buildsRow,
];

/** Whether the access is real, but stands where it belongs and is in no test's way. */
export function isHarmless(access: Access, solution: Solution): boolean {
  return RULES.some((rule) => rule(access, solution));
}

/** A configuration module reads the environment so that no other code has to. Its consumers are reported. */
function readsConfiguration({ group, step: { use } }: Access, { configuration }: Solution): boolean {
  if (group !== 'environment' || !configuration.isModule(use.unit.file)) return false;
  return use.routine.atLoad || configuration.isGetter(outermost(use.routine));
}

/** The client is reported where it is used, and a fake of it needs no key. */
function configuresSharedClient({ group, step: { use } }: Access, solution: Solution): boolean {
  if (group !== 'environment' || !use.routine.atLoad) return false;
  return callsAround(use, solution).some(({ term }) => 'open' in term && solution.clients.madeBy(term));
}

/** A time or a setting that goes straight into the log changes no result. */
function isOnlyLogged({ group, step: { use } }: Access, solution: Solution): boolean {
  const { ambient } = solution.modules.snapshot.settingsFor(use.unit.file);
  if ((group !== 'clock' && group !== 'environment') || ambient.logging !== 'off') return false;
  return callsAround(use, solution).some((call) => callsLogger(call, solution));
}

/** The console is left out, since it is often a program's real output. */
function callsLogger(call: ChainStep, { touches, loggers }: Solution): boolean {
  const routine = routineRunBy(call);
  if (routine) return loggers.isLoggingCode(routine);
  for (let step = call.previous; step; step = step.previous) {
    const impact = touches.at(step);
    if (impact?.harm === 'logging') return impact.group !== 'console';
  }
  return false;
}

/** The calls among whose arguments the use stands. */
function callsAround({ term, routine }: Use, { values }: Solution): ChainStep[] {
  return routine.uses
    .filter((outer) => outer.term.start < term.start && term.end < outer.term.end)
    .flatMap((outer) => stepsOf(outer, values))
    .filter((step) => 'open' in step.term && step.term.open < term.start && term.end < step.term.end);
}

/** A module parks its client on the global object so that a reload finds it again. */
function keepsClient({ kind, home, step }: Access, { clients }: Solution): boolean {
  return (
    kind === 'global-object' && step.use.routine.atLoad && home !== undefined && clients.heldIn(home) !== undefined
  );
}

/** A row of a table is data, whatever its class's other methods do, unless it can save itself. */
function buildsRow({ kind, global: { code } }: Access, { values, touches }: Solution): boolean {
  if (kind !== 'hardwired-new' || !code || !('form' in code)) return false;
  if (touches.modelBehind({ kind: 'instance', definition: code })) return false;
  return (code.decorators ?? []).some((decorator) => {
    const { type } = values.of(decorator);
    return 'name' in type && serviceOfRowDecorator(type.name) !== undefined;
  });
}
