import ts from 'typescript';
import type { ComponentFormat } from '../../../known/questions/components';
import { scriptAt, UNKNOWN_NAME, type Component, type Script } from '../../../syntax/components';
import { isReference, outerReferencesIn } from '../../../syntax/expressions';
import { collect } from '../../../syntax/nodes';
import { declaredNamesOf } from '../../../syntax/top-level';
import { renameIdentifier } from '../compiler-internals';
import type { Piece } from './pieces';

/** Gives each name in a component's tree the meaning that its framework gives it, where that differs from a script's. */
export class Names implements Pick<Component, 'subscriptions' | 'implicitUses' | 'hiddenNames'> {
  readonly subscriptions = new Set<ts.Node>();
  readonly implicitUses = new Set<string>();
  readonly hiddenNames = new Set<string>();
  private readonly declared: ReadonlySet<string>;
  private readonly imported: ReadonlySet<string>;
  private readonly markupSeesScripts: boolean;

  constructor(
    private readonly statements: readonly ts.Statement[],
    private readonly scripts: readonly Script[],
    private readonly format: ComponentFormat,
  ) {
    this.declared = new Set(this.namesIn(statements));
    this.imported = new Set(this.namesIn(statements.filter(ts.isImportDeclaration)));
    this.markupSeesScripts = format.markupSeesModule || scripts.some(({ isInstance }) => isInstance);
  }

  /** A name that both scripts declare is two variables, which one tree cannot tell apart. */
  declaredTwice(): string | undefined {
    const isInInstance = (node: ts.Node): boolean => !!scriptAt(this.scripts, node)?.isInstance;
    const inModule = this.namesIn(this.statements.filter((statement) => !isInInstance(statement)));
    return this.namesIn(this.statements.filter(isInInstance)).find((name) => inModule.includes(name));
  }

  /** What a script names and does not declare may be imported for it by the build. */
  resolveInScripts(): void {
    for (const name of this.statements.flatMap(outerReferencesIn)) {
      if (!this.declared.has(name.text) && !this.resolveSubscription(name)) this.hide(name.text);
    }
  }

  resolveInMarkup(expression: ts.Expression, piece: Piece): void {
    for (const local of piece.locals) this.implicitUses.add(local);
    for (const name of outerReferencesIn(expression)) {
      if (piece.spellings) this.resolveSpelled(name, piece);
      else if (piece.locals.has(name.text)) renameIdentifier(name, UNKNOWN_NAME);
      else this.resolveFree(name);
    }
    // A framework unwraps what markup reads, so the compiler cannot tell whose members these are.
    const members = collect(expression, ts.isIdentifier).filter((name): boolean => !isReference(name));
    for (const { text } of members) this.hiddenNames.add(text);
  }

  private resolveSpelled(name: ts.Identifier, { spellings = [], locals }: Piece): void {
    const isLocal = spellings.some((spelling) => locals.has(spelling));
    const meant = isLocal ? undefined : spellings.find((spelling) => this.declared.has(spelling));
    renameIdentifier(name, meant ?? UNKNOWN_NAME);
    if (meant) this.implicitUses.add(meant);
    else for (const spelling of spellings) this.hide(spelling);
  }

  private resolveFree(name: ts.Identifier): void {
    if ((this.markupSeesScripts && this.declared.has(name.text)) || this.resolveSubscription(name)) return;
    this.hide(name.text);
    const isGlobal = !this.declared.has(name.text) && (this.format.markupGlobals?.includes(name.text) ?? true);
    if (!isGlobal) renameIdentifier(name, UNKNOWN_NAME);
  }

  private resolveSubscription(name: ts.Identifier): boolean {
    const store = this.storeBehind(name.text);
    const candidates = this.format.macros.includes(name.text) ? this.imported : this.declared;
    if (store === undefined || !candidates.has(store)) return false;
    renameIdentifier(name, store);
    this.subscriptions.add(name);
    this.implicitUses.add(store);
    return true;
  }

  /** A new variable `state` would make a subscription of each `$state`. */
  private hide(name: string): void {
    this.hiddenNames.add(name).add(this.storeBehind(name) ?? name);
  }

  private storeBehind(name: string): string | undefined {
    const prefix = this.format.subscriptionPrefix;
    return prefix && name.startsWith(prefix) ? name.slice(prefix.length) : undefined;
  }

  private namesIn(statements: readonly ts.Statement[]): string[] {
    return statements.flatMap((each) => declaredNamesOf(each, this.format.reactiveLabel)).map(({ text }) => text);
  }
}
