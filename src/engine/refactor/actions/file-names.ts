import { UNKNOWN_NAME } from '../../syntax/components';
import { replaceFileMentions } from '../../syntax/nodes';
import type { Code } from '../code/code';

/** Spells each file that a message mentions by the shortest end of its path that no other source shares. */
export function withFileNames(code: Code, message: string): string {
  const worded = message.replaceAll(`${UNKNOWN_NAME}()`, 'the markup');
  return replaceFileMentions(worded, (file) => code.once(shortestNameOf, file));
}

function shortestNameOf({ snapshot }: Code, file: string): string {
  const segments = file.split('/');
  const isShared = (ending: string): boolean =>
    snapshot.files.some(({ fileName }) => fileName !== file && fileName.endsWith(`/${ending}`));
  const root = snapshot.roots.length === 1 ? `${snapshot.roots[0]}/` : '';
  const endings = segments.map((_, count) => segments.slice(-count - 1).join('/'));
  return endings.find((ending) => root + ending === file || !isShared(ending)) ?? file;
}
