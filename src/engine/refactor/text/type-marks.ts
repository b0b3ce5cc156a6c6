import ts from 'typescript';
import { isPlainScript } from '../../project/files/file-types';
import { implicitUsesIn } from '../../syntax/components';
import { isJavaScript } from '../../syntax/nodes';
import type { Code } from '../code/code';
import { importHabitsOf, type ImportHabits } from './import-habits';
import { accepts } from './newer-syntax';
import { demandsImportType, keepsUnmarkedImports, namesUsedAsValues } from './type-imports';

/** Which of an edited file's imports are marked as types, by its compiler's rules and the project's habit. */
export class TypeMarks {
  private readonly options: ts.CompilerOptions;
  private values?: ReadonlySet<string>;
  private formerValues?: ReadonlySet<string>;

  constructor(
    private readonly code: Code,
    private readonly source: ts.SourceFile,
    private readonly after: ts.SourceFile,
    /** The imported names whose module the file still loads through a new import. */
    private readonly stillLoaded: readonly string[],
  ) {
    this.options = code.optionsAt(source);
  }

  /** Whether a new import of this name says `type`. `asked` is whether it was only asked for as a type. */
  marksNew(local: string, asked: boolean): boolean {
    if (isJavaScript(this.source)) return asked;
    // A name may have been spelled as a value in a text that the edit did not use in the end.
    if (this.isRequired()) return asked || !this.isValue(local);
    if (this.habit() === 'unmarked') return asked && this.isValue(local);
    return asked || (this.isHabit() && !this.isValue(local));
  }

  /** Whether a statement that now imports only these names has to become `import type`. */
  marksStatement({ importClause }: ts.ImportDeclaration, names: readonly string[]): boolean {
    if (isJavaScript(this.source) || importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword) return false;
    const isWanted = demandsImportType(this.options) || names.some((name) => this.hasBecomeType(name));
    return isWanted && !names.some((name) => this.isValue(name));
  }

  /** Whether the edit has removed the last use of a name as a value, where the project would mark it then. */
  hasBecomeType(name: string): boolean {
    if (isJavaScript(this.source) || !this.wouldMark(name)) return false;
    this.formerValues ??= namesUsedAsValues(this.source, this.options);
    return this.formerValues.has(name) && !this.isValue(name);
  }

  /** Where unmarked imports are kept, marking one can stop its module from being loaded, unless another import loads it. */
  private wouldMark(name: string): boolean {
    if (!this.stillLoaded.includes(name)) return !keepsUnmarkedImports(this.options) && this.isHabit();
    const { types = 'unmarked' } = importHabitsOf(this.code, this.source);
    return this.isRequired() || this.isHabit() || (types !== 'unmarked' && accepts(this.options, 'import type'));
  }

  private isValue(name: string): boolean {
    this.values ??= new Set([...namesUsedAsValues(this.after, this.options), ...implicitUsesIn(this.source)]);
    return this.values.has(name);
  }

  private isRequired(): boolean {
    return demandsImportType(this.options) || keepsUnmarkedImports(this.options);
  }

  private isHabit(): boolean {
    return (this.habit() ?? 'unmarked') !== 'unmarked' && accepts(this.options, 'import type');
  }

  /** A component's markup uses names where its script does not show it, and its compiler may keep every import. */
  private habit(): ImportHabits['types'] {
    if (!isPlainScript(this.source.fileName)) return undefined;
    const { types } = importHabitsOf(this.code, this.source);
    return types === 'unmarked' && /^import type /m.test(this.source.text) ? undefined : types;
  }
}
