import { isRefusal, type Action, type Refusal } from '../../engine/model/actions';
import type { Request } from '../command';
import { json } from '../formats/json';
import { line, type Relative } from '../formats/text';
import type { ExitCode, Host } from '../host';
import { openAtPlace } from '../place';

export function actions(request: Request, host: Host): ExitCode {
  const { session, position } = openAtPlace(request, host);
  const refactorings = session.engine.refactorings();
  const resolved = refactorings
    .list(position, 'all')
    .map((listed) => (isRefusal(listed) ? listed : refactorings.resolve(position, listed.id)));
  if (request.value('format') === 'json')
    host.out(json({ actions: resolved.map((action) => asJson(action, session.relative)) }));
  else host.out(resolved.flatMap(asLines).map(line).join('') || line(`No actions at ${request.operand}.`));
  return session.exitCode;
}

function asJson(action: Action | Refusal, relative: Relative): object {
  const { id, technique, title } = action;
  if (isRefusal(action)) return { id, technique, title, refusal: action.refusal, withheld: action.withheld };
  const { safety, preferred, caveats, notes } = action;
  const edits = action.edits.map(({ file, start, end, text }) => ({ file: relative(file), start, end, text }));
  return { id, technique, title, safety, preferred, caveats, notes, edits };
}

function asLines(action: Action | Refusal): string[] {
  if (isRefusal(action)) return [`${action.id} (refused): ${action.title}`, `    ${action.refusal}`];
  return [
    `${action.id} (${action.safety}${action.preferred ? ', preferred' : ''}): ${action.title}`,
    ...[...action.caveats, ...action.notes].map((remark) => `    ${remark}`),
  ];
}
