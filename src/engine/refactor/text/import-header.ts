import ts from 'typescript';
import type { Draft } from './draft';
import { lineEnd, lineStart, startsLine } from './style';
import { attachedStart, headerOf, importStatement, type Addition } from './import-edits';

/** Removes whole imports, and adds new ones in alphabetical order where the file keeps one, or else last. */
export function rewriteHeader(
  draft: Draft,
  source: ts.SourceFile,
  added: readonly Addition[],
  removed: readonly ts.Statement[],
): void {
  const kept = headerOf(source).filter((statement) => !removed.includes(statement));
  const lineOf = (addition: Addition): string => importStatement(addition, draft.style(source), source);
  const lastKept = kept.at(-1);
  if (!lastKept) return replaceHeader(draft, source, added.map(lineOf).join('\n'), removed);
  for (const statement of removed) draft.remove(statement);
  for (const addition of added) {
    const next = successorOf(addition, kept);
    if (next) insertAbove(draft, next, lineOf(addition));
    else insertBelow(draft, lastKept, lineOf(addition));
  }
}

/** For a file that keeps nothing of its header, or had none. */
function replaceHeader(draft: Draft, source: ts.SourceFile, header: string, removed: readonly ts.Statement[]): void {
  const { text } = source;
  const [firstRemoved, ...otherRemoved] = removed;
  if (!firstRemoved) {
    const [first] = source.statements;
    if (header) draft.insert(source, first ? lineStart(text, attachedStart(first)) : text.length, `${header}\n\n`);
    return;
  }
  if (header) draft.replace(firstRemoved, header);
  else draft.remove(firstRemoved);
  for (const statement of otherRemoved) draft.remove(statement);
  const wouldStartBlank = !header && firstRemoved.getStart() === 0;
  if (wouldStartBlank) removeBlankLineBelow(draft, removed.at(-1) ?? firstRemoved);
}

function removeBlankLineBelow(draft: Draft, statement: ts.Statement): void {
  const { text } = statement.getSourceFile();
  const nextLine = text.indexOf('\n', statement.end) + 1;
  const isBlank = nextLine > 0 && lineEnd(text, nextLine) === nextLine;
  if (isBlank) draft.replaceRange(statement, nextLine, text.indexOf('\n', nextLine) + 1 || nextLine, '');
}

function insertAbove(draft: Draft, statement: ts.Statement, line: string): void {
  // Comments above a file's first statement are about the file, and stay on top.
  const start = statement.pos ? attachedStart(statement) : statement.getStart();
  draft.insert(statement, lineStart(statement.getSourceFile().text, start), `${line}\n`);
}

function insertBelow(draft: Draft, statement: ts.Statement, line: string): void {
  const { text } = statement.getSourceFile();
  const end = lineEnd(text, statement.end);
  const codeBeside = text.slice(statement.end, end).replace(/\/\/.*/, '');
  if (codeBeside.trim()) draft.insert(statement, statement.end, ` ${line}`);
  else draft.insert(statement, end, `\n${line}`);
}

function successorOf({ specifier }: Addition, header: readonly ts.Statement[]): ts.Statement | undefined {
  const isRelative = specifier.startsWith('.');
  const peers = header
    .filter(ts.isImportDeclaration)
    .map((statement) => ({ statement, name: (statement.moduleSpecifier as ts.StringLiteral).text }))
    .filter(({ name }) => name.startsWith('.') === isRelative);
  const sorted = peers.every(({ name }, index) => !index || (peers[index - 1]?.name ?? '') <= name);
  const next = sorted ? peers.find(({ name }) => name > specifier)?.statement : undefined;
  const suppressed = next && /@ts-(ignore|expect-error)|-next-line/.test(next.getFullText());
  return next && !suppressed && startsLine(next.getSourceFile().text, next.getStart()) ? next : undefined;
}
