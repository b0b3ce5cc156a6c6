import type { Engine } from '../engine/engine';
import type { Decoded } from '../engine/project/files/encoding';
import { workspacePath } from '../engine/project/files/paths';
import type { FileChange, Refused } from '../protocol/actions';
import type { ServerSession } from './session';

/** What an editor shows for bytes that it cannot decode. */
const REPLACEMENT = '\uFFFD';
const NON_ASCII = /\P{ASCII}/gu;
const MOST_NAMED = 3;

interface EncodingRisk {
  readonly cause: string;
  readonly nextStep: string;
}

const UNKNOWN_ENCODING: EncodingRisk = {
  cause: 'is not UTF-8, and nothing in it names its encoding',
  nextStep: 'Open it in its encoding or convert it to UTF-8, and run the action again.',
};
const MISREAD: EncodingRisk = {
  cause: 'has characters that the editor could not decode, and saving it would destroy them',
  nextStep: 'Reopen it in its own encoding or convert it to UTF-8, and run the action again.',
};
const NO_ROOM: EncodingRisk = {
  cause: 'is not UTF-8, and the edit adds characters that its encoding may lack',
  nextStep: 'Convert it to UTF-8, and run the action again.',
};

/** An editor saves a whole file from its own decoding of it, so an edit is safe only where that decoding lost nothing. */
export function encodingRefusal(
  { documents }: ServerSession,
  { workspace }: Engine,
  changes: readonly FileChange[],
): Refused | undefined {
  const risky = changes.flatMap((change) => {
    const file = documents.fileOf(change.uri);
    const onDisk = file === undefined ? undefined : workspace.onDisk(file);
    if (file === undefined || !onDisk) return [];
    const isOpen = documents.versionOf(file) !== undefined;
    const risk = isOpen ? riskWhenOpen(change, onDisk) : riskWhenClosed(onDisk);
    return risk ? [{ uri: change.uri, path: workspacePath(workspace.snapshot().roots, file), risk }] : [];
  });
  const [first, ...others] = risky;
  if (!first) return undefined;
  const alike = others.filter(({ risk }) => risk === first.risk).map(({ path }) => path);
  return {
    refusal: `Nothing was changed: ${first.path} ${first.risk.cause}. ${first.risk.nextStep}${sameFor(alike)}`,
    mayWorkWhenOpen: risky.filter(({ risk }) => risk === UNKNOWN_ENCODING).map(({ uri }) => uri),
  };
}

/** Every editor reads UTF-8, and follows a byte-order mark. Anything else depends on its settings. */
function riskWhenClosed({ encoding }: Decoded): EncodingRisk | undefined {
  return encoding?.name === 'utf-8' || encoding?.byteOrderMark ? undefined : UNKNOWN_ENCODING;
}

function riskWhenOpen({ before = '', edits }: FileChange, onDisk: Decoded): EncodingRisk | undefined {
  const couldBeMisread = !onDisk.encoding || nonAsciiIn(onDisk.text).length > 0;
  if (couldBeMisread && replacementsIn(before) > replacementsIn(onDisk.text)) return MISREAD;
  if (onDisk.encoding) return undefined;
  const added = edits.flatMap(({ newText }) => nonAsciiIn(newText));
  return added.every((character) => before.includes(character)) ? undefined : NO_ROOM;
}

function nonAsciiIn(text: string): string[] {
  return text.match(NON_ASCII) ?? [];
}

function replacementsIn(text: string): number {
  return text.split(REPLACEMENT).length - 1;
}

function sameFor(paths: readonly string[]): string {
  if (paths.length === 0) return '';
  const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '';
  return ` The same holds for ${paths.slice(0, MOST_NAMED).join(', ')}${more}.`;
}
