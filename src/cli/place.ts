import type { Position } from '../engine/model/location';
import { writtenText } from '../engine/syntax/components';
import type { Request } from './command';
import { PLACE } from './command-table';
import { Failure, type Host } from './host';
import { Session } from './session';

export function isPlace(operand: string): boolean {
  return /.:\d+:\d+$/.test(operand);
}

/** Scans the workspace of the file that the operand names, and finds the position in it. */
export function openAtPlace(request: Request, host: Host): { session: Session; position: Position } {
  const [, path, lineText, columnText] = /^(.+):(\d+):(\d+)$/.exec(request.operand) ?? [];
  if (!path) throw new Failure(`Expected ${PLACE}, such as src/report.ts:4:5, but got "${request.operand}".`);
  const [line, column] = [Number(lineText), Number(columnText)];
  if (!line || !column) throw new Failure('Lines and columns start at 1.');
  const session = new Session(path, request, host, 'edits');
  const source = session.snapshot.file(session.target);
  if (!source) throw new Failure(`${path} is not a source file that could be analysed.`);
  const text = writtenText(source);
  const starts = source.getLineStarts().filter((offset) => offset <= text.length);
  const start = starts[line - 1];
  if (start === undefined) throw new Failure(`${path} has no line ${line}. Its last is ${starts.length}.`);
  const { length } = text.slice(start, starts[line]).replace(/[\r\n]+$/, '');
  if (column > length + 1)
    throw new Failure(`Line ${line} of ${path} has no column ${column}. Its last is ${length + 1}.`);
  return { session, position: { file: source.fileName, offset: start + column - 1 } };
}
