import type { Edit } from '../engine/model/actions';
import { decode, encode } from '../engine/project/files/encoding';
import { textsAfter } from '../engine/refactor/text/edits';
import { count } from './formats/text';
import { EXIT, Failure } from './host';
import type { Session } from './session';
import { writeFiles, type Replacement } from './write-files';

/** Writes each file in the encoding it has. Returns a sentence for the user. */
export function writeEdits(edits: readonly Edit[], session: Session): string {
  if (session.exitCode !== EXIT.done) throw new Failure('No file was changed, because of the errors above.');
  const replacements = [...textsAfter(session.snapshot, edits)].map(([file, text]) =>
    replacementOf(file, text, session),
  );
  writeFiles(replacements, session.host);
  return `Changed ${count(replacements.length, 'file')}: ${replacements.map(({ file }) => session.relative(file)).join(', ')}`;
}

function replacementOf(file: string, text: string, { snapshot, relative, host }: Session): Replacement {
  const refusal = (cause: string): Failure =>
    new Failure(`${relative(file)} ${cause}. No file was changed.`, EXIT.refused);
  const analysed = snapshot.source(file)?.text;
  const exists = host.fileSystem.kindOf(file) !== undefined;
  if (analysed === undefined) {
    if (exists) throw refusal('already exists');
    return { file, bytes: encode(text, { name: 'utf-8', byteOrderMark: false }) };
  }
  const onDisk = exists ? decode(host.fileSystem.read(file)) : undefined;
  if (onDisk?.text !== analysed) throw refusal('has changed since it was analysed');
  if (!onDisk.encoding)
    throw refusal('is not valid UTF-8 or UTF-16, so it cannot be rewritten without loss. Save it as UTF-8');
  return { file, bytes: encode(text, onDisk.encoding) };
}
