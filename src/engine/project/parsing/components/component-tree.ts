import ts from 'typescript';
import type { ComponentFormat } from '../../../known/questions/components';
import { isDefaultExport, scriptAt, UNKNOWN_NAME, type Component } from '../../../syntax/components';
import { collect } from '../../../syntax/nodes';
import { setStatements } from '../compiler-internals';
import { wordsIn, type Blocks } from './blocks';
import { maskOf } from './mask';
import { Names } from './names';
import { PieceReader, type Piece } from './pieces';
import { svelteBlocks } from './svelte';
import { vueBlocks } from './vue';

const SPLITTERS = { vue: vueBlocks, svelte: svelteBlocks } as const;

/** The widest first: where two scripts differ, both are read as the one that comes first here. */
const LANGUAGES: ReadonlyMap<string | undefined, ts.ScriptKind> = new Map([
  ['tsx', ts.ScriptKind.TSX],
  ['ts', ts.ScriptKind.TS],
  ['typescript', ts.ScriptKind.TS],
  ['jsx', ts.ScriptKind.JSX],
  ['js', ts.ScriptKind.JS],
  ['javascript', ts.ScriptKind.JS],
  [undefined, ts.ScriptKind.JS],
]);

/** Gives a tree with parent links, or the reason why there is none. */
type Parser = (text: string, kind: ts.ScriptKind) => ts.SourceFile | string;

/** One tree for a component's scripts and markup, or the reason why there is none. */
export function componentTreeOf(text: string, format: ComponentFormat, parse: Parser): ts.SourceFile | string {
  const blocks = SPLITTERS[format.extension](text);
  const languages = blocks.scripts.map(({ language }) => language);
  const foreign = languages.find((language) => !LANGUAGES.has(language));
  if (foreign !== undefined) return `its script is written in "${foreign}"`;
  const kind = [...LANGUAGES].find(([language]) => languages.includes(language))?.[1] ?? ts.ScriptKind.JS;
  const reader = new PieceReader(text, kind);
  const read = blocks.embedded.map((embedded) => reader.piecesOf(embedded));
  const pieces = read.flatMap((each) => each ?? []);
  const mask = maskOf(text, blocks.scripts, pieces);
  const withExport = parse(mask.text + defaultExportIn(kind), kind);
  const exportsItself = typeof withExport !== 'string' && withExport.statements.filter(isDefaultExport).length > 1;
  const source = exportsItself ? parse(mask.text, kind) : withExport;
  if (typeof source === 'string') return source;
  const isIncomplete = read.includes(undefined) || mask.leftOut.length > 0;
  const gap = blocks.gap ?? (isIncomplete ? 'its markup has code that cannot be read as an expression' : undefined);
  return Object.assign(source, { component: describe(source, text, { ...blocks, gap }, pieces, format) });
}

function describe(
  source: ts.SourceFile,
  text: string,
  { scripts, embedded, gap }: Blocks,
  pieces: readonly Piece[],
  format: ComponentFormat,
): Component {
  const isWritten = (node: ts.Node): boolean => !!scriptAt(scripts, node);
  const isInInstance = (node: ts.Node): boolean => !!scriptAt(scripts, node)?.isInstance;
  const written = source.statements.filter(isWritten).sort((a, b) => Number(isInInstance(a)) - Number(isInInstance(b)));
  // In the order in which they run, wherever the file has them: the module script, the instance script, the markup.
  setStatements(source, [...written, ...source.statements.filter((statement) => !isWritten(statement))]);
  const names = new Names(written, scripts, format);
  const twice = names.declaredTwice();
  names.resolveInScripts();
  const piecesByEnd = new Map(pieces.map((piece) => [piece.end, piece]));
  const expressions = collect(source, isMarkupCall).flatMap((call) => [...call.arguments]);
  const withRole = (...roles: Piece['role'][]): Set<ts.Node> =>
    new Set(expressions.filter(({ end }) => roles.includes(piecesByEnd.get(end)?.role ?? 'value')));
  const [tags, fixed] = [withRole('tag'), withRole('tag', 'name')];
  for (const expression of expressions) {
    const piece = piecesByEnd.get(expression.end);
    if (piece) names.resolveInMarkup(expression, piece);
  }
  // Types may be named in the parameters of markup, and in the attribute of a script that makes it generic.
  const typed = [
    ...embedded.filter(({ role }) => role === 'pattern'),
    ...scripts.map(({ tag, start }) => ({ start: tag, end: start })),
  ];
  for (const word of typed.flatMap(({ start, end }) => wordsIn(text.slice(start, end)))) names.implicitUses.add(word);
  const { subscriptions, implicitUses, hiddenNames } = names;
  const ambiguity = twice && `both of its scripts declare ${twice}`;
  return { text, scripts, expressions, tags, fixed, subscriptions, implicitUses, hiddenNames, gap: gap ?? ambiguity };
}

function isMarkupCall(node: ts.Node): node is ts.CallExpression {
  return ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === UNKNOWN_NAME;
}

/** The framework's compiler adds the export that others import. It stands after the end of the file. */
function defaultExportIn(kind: ts.ScriptKind): string {
  const isTyped = kind === ts.ScriptKind.TS || kind === ts.ScriptKind.TSX;
  return `\nexport default ${isTyped ? 'null as any' : '/** @type {any} */ (null)'};`;
}
