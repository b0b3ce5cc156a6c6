import ts from 'typescript';
import { isPlainScript } from '../../../project/files/file-types';
import type { Code } from '../../code/code';
import { peersOf } from '../../code/peers';

const LICENCE = /copyright|spdx-license|@license/i;

/** A new file's text under the licence notice that most of its peers have. A first comment of its own may have to stay first. */
export function withLicence(code: Code, file: string, text: string): string {
  const peers = peersOf(code, file).filter(({ fileName }) => isPlainScript(fileName));
  const notices = peers.flatMap((peer) => noticeOf(peer.text) ?? []);
  const [nearest] = notices;
  const isHabit = notices.length * 2 > peers.length;
  if (!nearest || !isHabit || !isPlainScript(file) || noticeOf(text) || /^\/\*[^/]*@/.test(text)) return text;
  const eol = text.includes('\r\n') ? '\r\n' : '\n';
  return `${nearest}\n\n`.replace(/\r?\n/g, eol) + text;
}

/** The comments that a file starts with, up to the first blank line, if they are about its licence. */
function noticeOf(text: string): string | undefined {
  const comments = ts.getLeadingCommentRanges(text, 0) ?? [];
  const last = comments.find(({ end }, index) => !comments[index + 1] || /^\s*\n\s*\n/.test(text.slice(end)));
  const notice = last && text.slice(comments[0]?.pos, last.end);
  return notice && LICENCE.test(notice) ? notice : undefined;
}
