import { formatPatch, OMIT_HEADERS, structuredPatch, FILE_HEADERS_ONLY, type StructuredPatch } from 'diff';
import type { Edit } from '../engine/model/actions';
import { decode, type Encoding } from '../engine/project/files/encoding';
import { isInside, relativePath } from '../engine/project/files/paths';
import { textsAfter } from '../engine/refactor/text/edits';
import { line, noticeLine } from './formats/text';
import type { Session } from './session';

/** A unified diff that `git apply` and `patch -p1` take. What stands in their way is said on standard error. */
export function diffOf(edits: readonly Edit[], session: Session): string {
  const { snapshot, host, relative } = session;
  const texts = [...textsAfter(snapshot, edits)];
  // Neither tool takes a path that leads out of the folder where it runs.
  const isBelow = texts.every(([file]) => isInside(file, host.workingFolder));
  const folder = isBelow ? host.workingFolder : session.topFolder;
  if (!isBelow)
    host.error(line(`The diff has files outside this folder. Apply it in ${relative(folder)}, where its paths start.`));
  return texts.map(([file, after]) => patchOf(file, relativePath(folder, file), after, session)).join('');
}

function patchOf(file: string, name: string, after: string, { snapshot, host, relative }: Session): string {
  const before = snapshot.source(file)?.text;
  if (before === undefined) return written(structuredPatch('/dev/null', `b/${name}`, '', after));
  const { encoding } = decode(host.fileSystem.read(file));
  const mark = encoding?.name === 'utf-8' && encoding.byteOrderMark ? '\uFEFF' : '';
  const patch = structuredPatch(`a/${name}`, `b/${name}`, mark + before, mark + after, undefined, undefined, {
    context: 3,
  });
  const message = encodingProblem(encoding, formatPatch(patch, OMIT_HEADERS));
  if (message) host.error(noticeLine({ severity: 'warning', file, message }, relative));
  return written(patch);
}

/** A tab tells `patch` where a name with spaces ends. */
function written(patch: StructuredPatch): string {
  const withEnd = (header: string): string => (header.includes(' ', '--- '.length) ? `${header}\t` : header);
  const [from = '', to = '', ...hunks] = formatPatch(patch, FILE_HEADERS_ONLY).split('\n');
  return [withEnd(from), withEnd(to), ...hunks].join('\n');
}

function encodingProblem(encoding: Encoding | undefined, hunks: string): string | undefined {
  const problem = 'The diff is in UTF-8 and this file is not, so git apply and patch will reject it.';
  if (encoding) return encoding.name === 'utf-8' ? undefined : `${problem} Use --write, which keeps UTF-16.`;
  return /\P{ASCII}/u.test(hunks) ? `${problem} Save the file as UTF-8 first.` : undefined;
}
