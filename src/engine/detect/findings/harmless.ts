import { outermost } from '../../facts/facts';
import { serviceOfRowDecorator } from '../../known/questions/services';
import type { Access } from '../kinds/access';
import type { Solution } from '../solve/solution';

/** Whether the access is real, but stands where it belongs and is in no test's way. */
export function isHarmless(access: Access, solution: Solution): boolean {
  return readsConfiguration(access, solution) || keepsClient(access, solution) || buildsRow(access, solution);
}

/** A configuration module reads the environment so that no other code has to. Its consumers are reported. */
function readsConfiguration({ group, step: { use } }: Access, { configuration }: Solution): boolean {
  if (group !== 'environment') return false;
  return (
    configuration.isModule(use.unit.file) && (use.routine.atLoad || configuration.isGetter(outermost(use.routine)))
  );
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
