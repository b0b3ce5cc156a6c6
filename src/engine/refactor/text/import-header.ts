import type ts from 'typescript';
import type { Draft } from './draft';
import { lineEnd, lineStart } from './style';
import { attachedStart, headerOf, importStatement, inNameOrder, type Addition } from './import-edits';
import { kindOf } from './import-habits';
import { importOrderIn, placeOfImport } from './import-order';

/** A new statement, with what decides its place. */
interface NewImport {
  readonly specifier: string;
  readonly typeOnly: boolean;
  readonly text: string;
}

/** Removes whole imports, and adds new ones in the order that the file and the project keep. */
export function rewriteHeader(
  draft: Draft,
  source: ts.SourceFile,
  added: readonly Addition[],
  removed: readonly ts.Statement[],
): void {
  if (!added.length && !removed.length) return;
  const [first, ...others] = headerOf(source).filter((statement) => !removed.includes(statement));
  const imports = newImports(draft, source, added);
  if (!first) return replaceHeader(draft, source, imports.map(({ text }) => text).join('\n'), removed);
  for (const statement of removed) draft.remove(statement);
  const placed = imports.map(({ specifier, typeOnly, text }) => {
    const place = placeOfImport(draft.code, specifier, typeOnly, [first, ...others]);
    return { ...place, text, group: `${place.side} ${place.statement.pos} ${kindOf(draft.code, specifier, source)}` };
  });
  for (const [index, { side, statement, isApart, text, group }] of placed.entries()) {
    const neighbour = placed[side === 'above' ? index + 1 : index - 1];
    const gap = isApart && neighbour?.group !== group ? '\n' : '';
    if (side === 'above') insertAbove(draft, statement, text + gap);
    else insertBelow(draft, statement, gap + text);
  }
}

/** One statement for all the names of a module that can share one. */
function newImports(draft: Draft, source: ts.SourceFile, added: readonly Addition[]): NewImport[] {
  const groups = new Map<string, [Addition, ...Addition[]]>();
  for (const addition of inNameOrder(draft, source, added)) {
    const { specifier, typeOnly, required, exported } = addition;
    const standsAlone = exported === '*' || (exported === 'default' && typeOnly);
    const key = `${specifier} ${typeOnly} ${required} ${standsAlone && exported}`;
    const group = groups.get(key);
    if (!group) groups.set(key, [addition]);
    else if (exported === 'default') group.unshift(addition);
    else group.push(addition);
  }
  const order = importOrderIn(draft.code, source);
  return [...groups.values()]
    .map(([first, ...others]) => ({ ...first, text: importStatement(first, draft.style(source), source, others) }))
    .sort((a, b) =>
      a.specifier === b.specifier ? Number(b.typeOnly) - Number(a.typeOnly) : order(a.specifier, b.specifier),
    );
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
