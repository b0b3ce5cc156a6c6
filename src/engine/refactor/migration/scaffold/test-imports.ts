import path from 'node:path';
import ts from 'typescript';
import type { Code } from '../../code/code';
import { applyEdits } from '../../text/edits';
import { refuse } from '../../refusal';
import { isAssignment, outerReferencesIn } from '../../../syntax/expressions';
import { isJavaScript, nameOf } from '../../../syntax/nodes';
import { importStatement, type Addition } from '../../text/import-edits';
import { exportOrigin, specifierFor, wantedAs, type Origin } from '../../code/origins';
import { accepts } from '../../text/newer-syntax';
import { quoted, type Style } from '../../text/style';

/** How another file gets a top-level declaration. Refuses if it cannot. */
export function originOf(code: Code, declaration: ts.NamedDeclaration): Origin {
  const module = declaration.getSourceFile();
  const name = nameOf(declaration) ?? '';
  const symbol = declaration.name && code.references.localSymbolOf(declaration.name);
  const origin = symbol && exportOrigin(code, symbol);
  if (origin && ts.isExternalModule(module)) return origin;
  for (const { parent } of ts.isExternalModule(module) ? [] : code.references.to(declaration).nodes) {
    const assignment = ts.isObjectLiteralElement(parent) ? parent.parent.parent : parent;
    const target = isAssignment(assignment)
      ? /^(?:module\.)?exports(?:\.([\w$]+))?$/.exec(assignment.left.getText())
      : null;
    const exported = assignment === parent ? (target?.[1] ?? '*') : nameOf(parent);
    if (target && exported) return { name, exported, module, specifier: undefined, importer: module, required: true };
  }
  return refuse(`${name} is not exported, so a test cannot reach it.`, 'Export it first.');
}

/** The imports of a file that does not exist yet. */
export class TestImports {
  private readonly additions: Addition[] = [];
  private readonly reserved = new Set<string>();

  constructor(
    private readonly code: Code,
    private readonly file: string,
    private readonly required: boolean,
  ) {}

  has(name: string): boolean {
    return this.reserved.has(name) || this.additions.some(({ local }) => local === name);
  }

  fromPackage(specifier: string, local: string, exported: string = local): string {
    if (!this.has(local)) this.additions.push({ specifier, exported, local, required: this.required, typeOnly: false });
    return local;
  }

  typeFromPackage(specifier: string, local: string): string {
    if (!this.has(local)) this.additions.push({ specifier, exported: local, local, required: false, typeOnly: true });
    return local;
  }

  /** Keeps a name free for a variable of the test's own. */
  reserve(name: string): string {
    this.reserved.add(name);
    return name;
  }

  specifierOf(origin: Origin): string | undefined {
    const found = specifierFor(this.code, origin, this.file);
    const { module } = origin;
    if (!found || !module) return found;
    const needsExtension =
      isJavaScript(module) && !this.required && found.startsWith('.') && !/\.[cm]?jsx?$/.test(found);
    return needsExtension ? withExtension(found, module.fileName) : found;
  }

  /** Undefined where the test cannot import it, or the name is taken. */
  add(origin: Origin, typeOnly: boolean): string | undefined {
    const specifier = this.specifierOf(origin);
    const { name, exported } = origin;
    if (!specifier || this.reserved.has(name)) return undefined;
    const known = this.additions.find(({ local }) => local === name);
    if (!known)
      this.additions.push({
        specifier,
        exported: origin.required && !this.required && exported === '*' ? 'default' : exported,
        local: name,
        required: this.required,
        typeOnly,
      });
    else if (known.specifier !== specifier) return undefined;
    else known.typeOnly &&= typeOnly;
    return name;
  }

  /** A type of the consumer's file as the test has to spell it. A type parameter becomes its constraint. */
  type(node: ts.TypeNode, depth = 0): string | undefined {
    const changes: { start: number; end: number; text: string }[] = [];
    if (depth > 3 || /\bimport\(|\bthis\b|\/[/*]/.test(node.getText())) return undefined;
    for (const name of outerReferencesIn(node)) {
      const text = this.typeName(name, depth);
      if (!text) return undefined;
      changes.push({ start: name.getStart() - node.getStart(), end: name.end - node.getStart(), text });
    }
    return applyEdits(node.getText(), changes).replace(/\s*\n\s*/g, ' ');
  }

  private typeName(name: ts.Identifier, depth: number): string | undefined {
    const { symbol, origin } = wantedAs(this.code, name);
    const declaration = symbol?.declarations?.[0];
    if (declaration && ts.isTypeParameterDeclaration(declaration)) {
      return declaration.constraint ? this.type(declaration.constraint, depth + 1) : 'unknown';
    }
    const isGlobal = name.text === 'globalThis' || (declaration && !origin && !this.code.owns(declaration));
    if (isGlobal) return name.text;
    return origin && this.code.references.behindImports(symbol) && this.add(origin, true);
  }

  /** One statement for each module, with only the names that `body` uses. */
  statements(body: string, style: Style): string[] {
    const words = new Set(
      outerReferencesIn(ts.createSourceFile(this.file, body, ts.ScriptTarget.Latest, true)).map(({ text }) => text),
    );
    const used = this.additions
      .filter(({ local }) => words.has(local))
      .sort(
        (a, b) =>
          Number(a.specifier.startsWith('.')) - Number(b.specifier.startsWith('.')) ||
          a.specifier.localeCompare(b.specifier) ||
          a.local.localeCompare(b.local),
      );
    const isNamed = ({ exported, local }: Addition): boolean => exported === local;
    const canMix = accepts(this.code.snapshot.optionsFor(this.file), 'type before an imported name');
    const canShareStatement = (a: Addition, b: Addition): boolean =>
      a.specifier === b.specifier && (canMix || a.typeOnly === b.typeOnly);
    return used.flatMap((addition) => {
      if (!isNamed(addition)) return importStatement(addition, style);
      const group = used.filter((each) => isNamed(each) && canShareStatement(each, addition));
      if (group[0] !== addition) return [];
      const typeOnly = group.every((each) => each.typeOnly);
      const names = `{${style.pad}${group.map((each) => (each.typeOnly && !typeOnly ? 'type ' : '') + each.local).join(', ')}${style.pad}}`;
      const module = quoted(addition.specifier, style);
      return (
        (this.required
          ? `const ${names} = require(${module})`
          : `import ${typeOnly ? style.typeKeyword : ''}${names} from ${module}`) + style.semicolon
      );
    });
  }
}

/** Node finds an ES module only by its full name. */
function withExtension(specifier: string, file: string): string {
  const { name, ext } = path.posix.parse(file);
  return specifier + (name === 'index' && !specifier.endsWith('/index') ? `/index${ext}` : ext);
}
