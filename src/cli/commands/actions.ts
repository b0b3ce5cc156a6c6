import { isRefusal, type Action, type Refusal } from '../../engine/model/actions';
import { ROOT_OPTION, type Command } from '../command';
import { json } from '../formats/json';
import { line, type Relative } from '../formats/text';
import { openAtPlace, PLACE } from '../place';

export const actions: Command = {
  name: 'actions',
  operand: PLACE,
  summary: 'List the refactorings at a position, each one compiled or refused',
  options: {
    format: { choices: ['text', 'json'], description: 'The output format (default: text)' },
    root: ROOT_OPTION,
  },
  examples: ['src/report.ts:4:5'],
  run(request, host) {
    const { session, position } = openAtPlace(request, host);
    const refactorings = session.engine.refactorings();
    const resolved = refactorings
      .list(position, 'all')
      .map((listed) => (isRefusal(listed) ? listed : refactorings.resolve(position, listed.id)));
    if (request.value('format') === 'json')
      host.out(json({ actions: resolved.map((action) => asJson(action, session.relative)) }));
    else host.out(resolved.flatMap(asLines).map(line).join('') || line(`No actions at ${request.operand}.`));
    return session.exitCode;
  },
};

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
