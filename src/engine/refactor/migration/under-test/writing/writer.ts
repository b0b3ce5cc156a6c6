import type ts from 'typescript';
import type { Code } from '../../../code/code';
import type { Style } from '../../../text/style';
import type { TestImports } from '../../scaffold/test-imports';
import type { Demands } from '../fakes/demands';
import type { Isolation } from '../isolation';
import type { TestSetting } from '../setting';
import type { Subject } from '../subject';

/** What every part of a test is written from. */
export interface Writer {
  readonly code: Code;
  readonly file: string;
  readonly subject: Subject;
  readonly setting: TestSetting;
  readonly isolation: Isolation;
  readonly demands: Demands;
  readonly style: Style;
  readonly imports: TestImports;
  readonly typed: boolean;
  /** The second try, in which the fakes are cast and not checked. */
  readonly exact: boolean;
  /** The name of one of the runner's functions, imported if need be. */
  api(name: string): string;
  /** The name under which the test has a top-level declaration of the workspace. */
  nameOf(declaration: ts.Node): string;
}
