import { CheckCommand } from './check-command';
import { Shell } from './shell';
import { Suite } from './suite';

export interface Commands {
  checks: readonly string[];
  tests: readonly string[];
}

/** One way in which the project is worse than when untouched. */
export interface Fault {
  kind: 'new error' | 'lost test' | 'failing new test';
  /** The same in every run that shows this fault. */
  key: string;
  /** The index of the check or test command that shows it. */
  command: number;
  file: string;
  text: string;
}

export const isError = (fault: Fault) => fault.kind === 'new error';

export function among(faults: readonly Fault[], others: readonly Fault[]) {
  const keys = new Set(others.map(({ key }) => key));
  return faults.filter(({ key }) => keys.has(key));
}

export function without(faults: readonly Fault[], others: readonly Fault[]) {
  const keys = new Set(others.map(({ key }) => key));
  return faults.filter(({ key }) => !keys.has(key));
}

export interface Copy {
  folder: string;
  /** Where logs, caches and first results go. */
  home: string;
  /** Changes when the untouched files do. */
  contents: string;
}

/** Judges a copy of a project by the project's own commands. Make it while the copy is untouched. */
export class Examiner {
  readonly shell: Shell;
  private readonly checks: CheckCommand[];
  private readonly suites: Suite[];

  constructor({ folder, home, contents }: Copy, { checks, tests }: Commands, afresh = false) {
    const shell = (this.shell = new Shell(folder, home));
    this.checks = checks.map((command) => new CheckCommand(shell, command));
    this.suites = tests.map((command) => new Suite(shell, command, contents, afresh));
  }

  describeUntouched() {
    const checks = this.checks.map(({ oldErrors }) => `${oldErrors} errors`);
    const suites = this.suites.map(({ passing, failing }) => `${passing} tests pass and ${failing} fail`);
    return `${checks.join(', ') || 'no check'}; ${suites.join(', ') || 'no tests'}`;
  }

  errors() {
    return this.checks.flatMap((_, command) => this.errorsOf(command));
  }

  faults() {
    return [...this.errors(), ...this.suites.flatMap((_, command) => this.lossesOf(command))];
  }

  /** Runs only the commands and test files that showed `earlier`, and returns all that those show now. */
  again(earlier: readonly Fault[]) {
    const commandsOf = (faults: Fault[]) => [...new Set(faults.map(({ command }) => command))];
    const losses = earlier.filter((fault) => !isError(fault));
    return [
      ...commandsOf(earlier.filter(isError)).flatMap((command) => this.errorsOf(command)),
      ...commandsOf(losses).flatMap((command) => {
        const files = new Set(losses.filter((fault) => fault.command === command).map(({ file }) => file));
        return this.lossesOf(command, files.has('') ? undefined : [...files]);
      }),
    ];
  }

  private errorsOf(command: number): Fault[] {
    return this.checks[command].newErrors().map(([key, { file, line, message }]) => ({
      kind: 'new error',
      key: `check ${command} ${key}`,
      command,
      file,
      text: file ? `${file}:${line} ${message}` : message,
    }));
  }

  private lossesOf(command: number, files?: string[]): Fault[] {
    return this.suites[command].losses(files).map(({ name, file, message, isNew }) => ({
      kind: isNew ? 'failing new test' : 'lost test',
      key: `test ${command} ${name}`,
      command,
      file,
      text: `${name}: ${message}`,
    }));
  }
}
