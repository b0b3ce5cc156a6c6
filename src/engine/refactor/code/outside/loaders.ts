import path from 'node:path';
import picomatch from 'picomatch';
import ts from 'typescript';
import { sourceStemsOf } from '../../../known/questions/files';
import { folderListers, isFolderLoader, isToolConfig, joinsPaths } from '../../../known/questions/loading';
import { withoutExtension } from '../../../project/files/file-types';
import { dottedName, unwrap } from '../../../syntax/expressions';
import type { Code } from '../code';
import { isNeverAssigned } from '../writes';
import { anyText, namesLibrary, packageFolderOf } from './packages';

/** Code in the workspace that loads modules by names that it works out as it runs. */
export interface Loader {
  readonly node: ts.Node;
  /** Whether `node` evaluates to the loaded module, so that its fate can be followed. */
  readonly givesModule: boolean;
  /** Whether it takes whatever files it finds, so that a new one there would be loaded too. */
  readonly listsFolder: boolean;
  mayLoad(file: string): boolean;
}

/** Stands for a part of a path that is not written in the code. */
const UNKNOWN = '\0';
const MOST_ALIASES = 4;
const OTHER_FORMAT = /\.(json5?|s?css|less|svg|png|jpe?g|gif|webp|html|mdx?|ya?ml|txt|vue|svelte|node|ftl|po)$/;

export function loadersOf(code: Code, file: string): Loader[] {
  return code.once(allLoaders, undefined).filter((loader) => loader.mayLoad(file));
}

function allLoaders(code: Code): Loader[] {
  return code.snapshot.files.flatMap((source) => {
    const { computedLoads, globs } = code.syntax.indexOf(source);
    if (!computedLoads.length && !globs.length) return [];
    const isApplication =
      code.snapshot.roleOf(source.fileName) !== 'generated' && !isToolConfig(path.posix.basename(source.fileName));
    if (!isApplication) return [];
    const selecting = code.isTest(source) ? [] : globs;
    return [
      ...computedLoads.flatMap((call) => loaderOfCall(code, call) ?? []),
      ...selecting.map((glob) => loaderOfGlob(code, glob)),
    ];
  });
}

function loaderOfCall(code: Code, call: ts.CallExpression): Loader | undefined {
  const [argument] = call.arguments;
  const source = call.getSourceFile();
  const isWholeFolder = isFolderLoader(call.expression.getText());
  const spelled = argument ? spell(code, argument, 0) : UNKNOWN;
  if (isWholeFolder && spelled.includes('*')) return undefined;
  const pattern = isWholeFolder ? `${spelled}/${UNKNOWN}` : spelled;
  if (OTHER_FORMAT.test(pattern) || namesLibrary(code.snapshot, pattern, source.fileName)) return undefined;
  const lists = isWholeFolder || folderListers().some((name) => code.named(name, source).length > 0);
  const namesFolder = /[\w/]/.test(pattern);
  return {
    node: call,
    givesModule: !isWholeFolder,
    listsFolder: lists && namesFolder,
    mayLoad: matcher(code, pattern, source),
  };
}

/** A glob may be relative to its file or to the working directory, and may name the build's output. */
function loaderOfGlob({ snapshot }: Code, glob: ts.StringLiteralLike): Loader {
  const from = glob.getSourceFile().fileName;
  const folder = packageFolderOf(snapshot, from);
  const tail = glob.text.replace(/^[./]*\//, '');
  const isBesideFile = /^\.?\/\*/.test(glob.text);
  const within = isBesideFile ? path.posix.dirname(from) : folder;
  const stems = [tail, ...sourceStemsOf(tail)].map((each) => each.replace(/\.?(\{[^}]*\}|[cm]?[jt]sx?)$/, ''));
  const matches = picomatch(stems.map((stem) => (isBesideFile ? stem : `**/${stem}`)));
  return {
    node: glob,
    givesModule: false,
    listsFolder: true,
    mayLoad: (file) =>
      file !== from && file.startsWith(`${within}/`) && matches(withoutExtension(file.slice(within.length + 1))),
  };
}

function matcher({ snapshot }: Code, pattern: string, { fileName }: ts.SourceFile): (file: string) => boolean {
  const folder = packageFolderOf(snapshot, fileName);
  const isRelative = pattern.startsWith('.');
  // Any other path starts with an alias or with a folder that is not known, so only its later parts say anything.
  const known = isRelative
    ? path.posix.join(path.posix.dirname(fileName), pattern)
    : `${folder}${UNKNOWN}${pattern.replace(/^[^/\0]*/, '').replaceAll('/..', '')}`;
  const expression = new RegExp(`^${anyText(withoutExtension(known).split(UNKNOWN))}(/index)?$`);
  return (file) => file !== fileName && expression.test(withoutExtension(file));
}

/** The path that an expression gives, as far as the code spells it. The file's own folder is `.`. */
function spell(code: Code, expression: ts.Expression, depth: number): string {
  const node = unwrap(expression);
  const spellPart = (part: ts.Expression): string => spell(code, part, depth);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node)) {
    return node.head.text + node.templateSpans.map((span) => spellPart(span.expression) + span.literal.text).join('');
  }
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return spellPart(node.left) + spellPart(node.right);
  if (ts.isCallExpression(node) && joinsPaths(dottedName(node.expression)))
    return joined(node.arguments.map(spellPart), node);
  if (node.getText() === '__dirname' || node.getText() === 'import.meta.dirname') return '.';
  const value = depth < MOST_ALIASES ? constantValueOf(code, node) : undefined;
  return value ? spell(code, value, depth + 1) : UNKNOWN;
}

/** A joined path that starts with a literal starts at the working directory. */
function joined(parts: readonly string[], { arguments: [first] }: ts.CallExpression): string {
  const text = parts.join('/').replace(/\/(\.?\/)+/g, '/');
  return first && ts.isStringLiteralLike(first) ? `${UNKNOWN}/${text.replace(/^[./]*\//, '')}` : text;
}

function constantValueOf(code: Code, node: ts.Expression): ts.Expression | undefined {
  const declaration = ts.isIdentifier(node) ? code.references.declarationOf(node) : undefined;
  if (!declaration || !ts.isVariableDeclaration(declaration) || declaration.getSourceFile() !== node.getSourceFile())
    return undefined;
  return isNeverAssigned(code, declaration) ? declaration.initializer : undefined;
}
