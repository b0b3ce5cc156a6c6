import type ts from 'typescript';
import type { Code } from './code';

/** Enough to show a habit, and few enough to be read again for every step of a batch. */
const MOST_PEERS = 80;

/** The hand-written files of the same package whose paths sort nearest to this one. Tests go with tests. */
export function peersOf(code: Code, file: string): readonly ts.SourceFile[] {
  return code.once(findPeers, file);
}

function findPeers(code: Code, file: string): ts.SourceFile[] {
  const { snapshot } = code;
  const { files } = snapshot;
  const isPeer = (source: ts.SourceFile | undefined): source is ts.SourceFile =>
    !!source &&
    !source.isDeclarationFile &&
    code.isAuthored(source) &&
    code.isTest(source) === (snapshot.roleOf(file) === 'test') &&
    snapshot.manifestFor(source.fileName) === snapshot.manifestFor(file) &&
    snapshot.optionsFor(source.fileName) === snapshot.optionsFor(file);
  const middle = files.findLastIndex(({ fileName }) => fileName <= file);
  const peers: ts.SourceFile[] = [];
  for (let distance = 0; distance <= files.length && peers.length < MOST_PEERS; distance++) {
    peers.push(...[files[middle - distance], files[middle + distance + 1]].filter(isPeer));
  }
  return peers;
}
