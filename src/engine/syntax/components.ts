import ts from 'typescript';
import type { Range } from '../model/location';
import { hasModifier, isJavaScript } from './nodes';

/** A letter that no program uses. In markup it names the framework, and whatever only the framework knows. */
export const UNKNOWN_NAME = '\u01C2';

/** The code between the tags of one `<script>`. */
export interface Script extends Range {
  /** Where its opening tag starts. */
  readonly tag: number;
  /** An instance script runs once for each instance of its component. Any other runs as a module does. */
  readonly isInstance: boolean;
}

/**
 * What a single-file component has besides its syntax tree. The tree's own text has the scripts and the expressions of
 * the markup where the file has them, and blanks for the rest, so all offsets are the file's.
 */
export interface Component {
  /** The file as it is written. */
  readonly text: string;
  readonly scripts: readonly Script[];
  /** The expressions of the markup. In the tree they are arguments of a function that nobody knows. */
  readonly expressions: readonly ts.Expression[];
  /** Those of them that name a component to render. */
  readonly tags: ReadonlySet<ts.Node>;
  /** Those of them whose spelling is part of the markup's own syntax, such as a tag or a shorthand attribute. */
  readonly fixed: ReadonlySet<ts.Node>;
  /** Each `$store`. In the tree it has the name of its store. */
  readonly subscriptions: ReadonlySet<ts.Node>;
  /** Names of the scripts that are used under another spelling, or in a place that the tree leaves out, and the markup's own. */
  readonly implicitUses: ReadonlySet<string>;
  /** Names whose meaning the tree does not show: props, members, and whatever a framework supplies. */
  readonly hiddenNames: ReadonlySet<string>;
  /** Why the tree may not show all that the file does with its own names. */
  readonly gap?: string;
}

/** Undefined for a node of an ordinary script. */
export function componentOf(node: ts.Node): Component | undefined {
  return (node.getSourceFile() as { component?: Component }).component;
}

/** The text to show, to compare with the disk and to apply edits to. */
export function writtenText(source: ts.SourceFile): string;
export function writtenText(source: ts.SourceFile | undefined): string | undefined;
export function writtenText(source: ts.SourceFile | undefined): string | undefined {
  return source && (componentOf(source)?.text ?? source.text);
}

export function implicitUsesIn(source: ts.SourceFile): Iterable<string> {
  return componentOf(source)?.implicitUses ?? [];
}

export function scriptAround(scripts: readonly Script[], { start, end }: Range): Script | undefined {
  return scripts.find((script) => script.start <= start && end <= script.end);
}

export function scriptAt(scripts: readonly Script[], node: ts.Node): Script | undefined {
  const offset = node.getStart();
  return scripts.find(({ start, end }) => start <= offset && offset < end);
}

export function scriptOf(node: ts.Node): Script | undefined {
  const scripts = componentOf(node)?.scripts;
  return scripts && scriptAt(scripts, node);
}

/** Whether the node is in a component, and in none of its scripts. */
export function isInMarkup(node: ts.Node): boolean {
  return !!componentOf(node) && !scriptOf(node);
}

/** Whether the node runs for each instance of a component: in its instance script, its options or its markup. */
export function isPerInstance(node: ts.Node): boolean {
  if (!componentOf(node)) return false;
  const statement = ts.findAncestor(node, ({ parent }) => !!parent && ts.isSourceFile(parent));
  return !statement || scriptOf(statement)?.isInstance !== false || isDefaultExport(statement);
}

export function isDefaultExport(statement: ts.Node): boolean {
  return ts.isExportAssignment(statement) || hasModifier(statement, ts.SyntaxKind.DefaultKeyword);
}

/** The extension of a plain module in the file's language, such as `.mts` or `.js`. */
export function scriptExtensionOf(source: ts.SourceFile): string {
  if (componentOf(source)) return isJavaScript(source) ? '.js' : '.ts';
  return source.fileName.slice(source.fileName.lastIndexOf('.')).replace(/x$/, '');
}

/** Whether each instance has its own of what is declared here. Imports belong to the module, in either script. */
export function belongsToInstance(declaration: ts.Node): boolean {
  return isPerInstance(declaration) && !ts.findAncestor(declaration, ts.isImportDeclaration);
}
