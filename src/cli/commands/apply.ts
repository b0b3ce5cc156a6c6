import { isRefusal, type Offer, type Refusal } from '../../engine/model/actions';
import { writeEdits } from '../changes';
import type { Request } from '../command';
import { diffOf } from '../diff';
import { line } from '../formats/text';
import { EXIT, Failure, type ExitCode, type Host } from '../host';
import { openAtPlace } from '../place';

export function apply(request: Request, host: Host): ExitCode {
  const { session, position } = openAtPlace(request, host);
  const refactorings = session.engine.refactorings();
  const listed = refactorings.list(position, 'all');
  const wanted = request.value('action');
  const isUnlisted = !!wanted?.includes(':') && !listed.some(({ id }) => id === wanted);
  const unlisted = isUnlisted ? refactorings.listAlone(position).find(({ id }) => id === wanted) : undefined;
  const chosen = unlisted ?? choose(listed, request);
  const action = isRefusal(chosen) ? chosen : session.finish(refactorings.resolveInSteps(position, chosen.id));
  if (isRefusal(action)) throw new Failure(`Refused: ${action.title}. ${action.refusal}`, EXIT.refused);
  const remarks = [
    ...action.caveats.map((caveat) => `Review: ${caveat}`),
    ...action.notes.map((note) => `Note: ${note}`),
  ];
  host.error([`${action.title} (${action.safety})`, ...remarks].map(line).join(''));
  host.out(request.has('write') ? line(writeEdits(action.edits, session)) : diffOf(action.edits, session));
  return session.exitCode;
}

/** An action that needs review is taken only by its exact id. */
function choose(listed: readonly (Offer | Refusal)[], request: Request): Offer | Refusal {
  if (!listed.length) throw new Failure(`There are no actions at ${request.operand}.`, EXIT.refused);
  const wanted = request.value('action');
  const safe = listed.filter((action): action is Offer => !isRefusal(action) && action.safety === 'safe');
  const chosen = wanted
    ? (listed.find(({ id }) => id === wanted) ?? safe.find(({ technique }) => technique === wanted))
    : safe.find(({ preferred }) => preferred);
  if (chosen) return chosen;
  const choices = listed.map((action) =>
    line(
      `  ${action.id}: ${isRefusal(action) ? `refused. ${action.refusal}` : [`${action.safety}.`, ...action.caveats].join(' ')}`,
    ),
  );
  const problem = wanted
    ? `No action here has the id "${wanted}", and no safe one has that technique.`
    : 'No action here is preferred.';
  throw new Failure(`${problem} Choose with --action:\n${choices.join('').trimEnd()}`, EXIT.refused);
}
