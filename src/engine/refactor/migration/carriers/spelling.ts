import ts from 'typescript';
import { outerReferencesIn } from '../../../syntax/expressions';
import { isJavaScript } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { exportOrigin, specifierFor, wantedAs, type Origin } from '../../code/origins';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { importStatement, inNameOrder, type Addition } from '../../text/import-edits';
import { importHabitsOf } from '../../text/import-habits';
import { areStatedApart, importOrderIn } from '../../text/import-order';
import { quoted, type Style } from '../../text/style';
import { typeText } from '../../text/types';

/** Names things in the file of a token or context, which may not exist yet. */
export interface Speller {
  readonly code: Code;
  readonly style: Style;
  readonly isTyped: boolean;
  /** Whether the short spelling has failed to compile. */
  readonly exact: boolean;
  value(expression: ts.Expression): string;
  /** The name of an instance's class, if it can be imported. */
  className(type: ts.Type): string | undefined;
  library(module: string, name: string, usage?: 'type'): string;
}

export function spellerIn(draft: Draft, at: ts.Node): Speller {
  return {
    code: draft.code,
    style: draft.style(at),
    isTyped: !isJavaScript(at),
    exact: draft.exact,
    value: (expression) => draft.imports.spell(expression, at),
    className: (type) => (isPlainInstance(type) ? typeText(draft, type, at) : undefined),
    library: (module, name, usage) => importedName(draft, at, module, name, usage),
  };
}

/** Imports an export that is known by its module's specifier, and may have no symbol yet. */
export function importedName(draft: Draft, at: ts.Node, specifier: string, name: string, usage?: 'type'): string {
  const { code } = draft;
  const importer = at.getSourceFile();
  const isThatExport = (binding: ts.Node): binding is ts.ImportSpecifier =>
    ts.isImportSpecifier(binding) &&
    (binding.parent.parent.parent.moduleSpecifier as ts.StringLiteral).text === specifier &&
    (binding.propertyName ?? binding.name).text === name;
  const binding = code
    .named(name, importer)
    .map(({ parent }) => parent)
    .find(isThatExport);
  if (binding) return draft.imports.name(wantedAs(code, binding.name), at, usage ?? 'value');
  return draft.imports.nameFrom(specifier, name, at, usage ?? 'value');
}

/** With decorator metadata, a compiler that sees one file at a time has to be told that a parameter's type is no value. */
export function marksTypes(code: Code, source: ts.SourceFile): boolean {
  const { isolatedModules, verbatimModuleSyntax } = code.optionsAt(source);
  return (
    !!(isolatedModules || verbatimModuleSyntax) || (importHabitsOf(code, source).types ?? 'unmarked') !== 'unmarked'
  );
}

/** Gathers the imports of a new file. It takes each name as `model` has it, so that expressions stay as they are. */
export class NewFile implements Speller {
  readonly code: Code;
  readonly style: Style;
  readonly isTyped: boolean;
  readonly exact: boolean;
  private readonly additions = new Map<string, Addition>();

  constructor(
    private readonly draft: Draft,
    private readonly file: string,
    private readonly model: ts.SourceFile,
  ) {
    this.code = draft.code;
    this.exact = draft.exact;
    this.style = draft.style(model);
    this.isTyped = /\.[cm]?ts$/.test(file);
  }

  value(expression: ts.Expression): string {
    for (const name of outerReferencesIn(expression)) {
      const { origin } = wantedAs(this.code, name);
      if (origin) this.add(origin, name.text, false);
    }
    // A component's `$store` has the name of its store.
    return ts.isIdentifier(expression) ? expression.text : expression.getText().replace(/\s*\n\s*/g, ' ');
  }

  className(type: ts.Type): string | undefined {
    const origin = isPlainInstance(type) ? exportOrigin(this.code, type.symbol) : undefined;
    if (origin && !this.additions.has(origin.name)) this.add(origin, origin.name, true);
    return origin?.name;
  }

  library(specifier: string, name: string, usage?: 'type'): string {
    this.additions.set(name, { specifier, exported: name, local: name, required: false, typeOnly: !!usage });
    return name;
  }

  create(directive: string | undefined, body: string): void {
    const { style } = this;
    const head = directive && quoted(directive, style) + style.semicolon;
    const text = [head, this.header(), body].filter(Boolean).join('\n\n');
    this.draft.create(this.file, `${text}\n`.replaceAll('\n', style.eol));
  }

  private add(origin: Origin, local: string, typeOnly: boolean): void {
    const specifier = specifierFor(this.code, origin, this.file) ?? refuse(`${local} belongs to another package.`);
    this.additions.set(local, { specifier, exported: origin.exported, local, required: false, typeOnly });
  }

  /** One statement for the names of each module that can share one. */
  private header(): string {
    const { code, draft, model } = this;
    const groups = new Map<string, [Addition, ...Addition[]]>();
    const alphabetical = [...this.additions.values()].sort((a, b) => a.local.localeCompare(b.local, 'en'));
    for (const each of inNameOrder(draft, model, alphabetical)) {
      const addition = { ...each, typeOnly: each.typeOnly && marksTypes(code, model) };
      const isNamed = addition.exported !== '*' && addition.exported !== 'default';
      const key = `${addition.specifier} ${addition.typeOnly} ${isNamed || addition.exported}`;
      if (!groups.get(key)?.push(addition)) groups.set(key, [addition]);
    }
    const order = importOrderIn(code, model);
    const sorted = [...groups.values()].sort(([a], [b]) => order(a.specifier, b.specifier));
    const lines = sorted.map(([first, ...others], index) => {
      const above = sorted[index - 1]?.[0] ?? first;
      const gap = areStatedApart(code, model, above.specifier, first.specifier) ? '\n' : '';
      return gap + importStatement(first, this.style, undefined, others);
    });
    return lines.join('\n');
  }
}

function isPlainInstance(type: ts.Type): boolean {
  return type.isClass() && !type.typeParameters?.length;
}
