import type { Shell } from './shell';

export interface CheckError {
  file: string;
  line: number;
  message: string;
}

const FORMATS = [
  // tsc and vue-tsc, plain and pretty
  /^(?<file>\S.*?)\((?<line>\d+),\d+\): error (?<message>TS\d+: .*)$/gm,
  /^(?<file>\S.*?):(?<line>\d+):\d+ - error (?<message>TS\d+: .*)$/gm,
  /^error (?<message>TS\d+: .*)$/gm,
  // svelte-check --output machine
  /^\d+ ERROR "(?<file>.*?)" (?<line>\d+):\d+ "(?<message>.*)"$/gm,
];

/** The commonest errors of syntax: an open string, and a missing name, token, expression, type or statement. */
const SYNTAX_ERROR = /^TS(1002|1003|1005|1109|1110|1128):/;

/** After such an error, tsc checks no types, and so would pass any edit. */
const endsTheCheck = ({ file, message }: CheckError) =>
  file === '' || file.endsWith('.json') || SYNTAX_ERROR.test(message);

export function errorsIn(output: string): CheckError[] {
  return FORMATS.flatMap((format) => [...output.matchAll(format)]).map(({ groups }) => ({
    file: groups!.file ?? '',
    line: Number(groups!.line ?? 0),
    message: groups!.message,
  }));
}

/** A project's own compiler, or any command that fails when the project is broken. */
export class CheckCommand {
  private readonly before: Map<string, CheckError>;

  constructor(
    private readonly shell: Shell,
    private readonly command: string,
  ) {
    this.before = this.run();
    const fatal = [...this.before.values()].find(endsTheCheck);
    if (fatal) throw new Error(`The check cannot judge even the untouched project: ${fatal.file} ${fatal.message}`);
  }

  get oldErrors() {
    return this.before.size;
  }

  /** The errors that the untouched project did not have, by a key that holds no position. */
  newErrors() {
    return [...this.run()].filter(([key]) => !this.before.has(key));
  }

  private run() {
    const { status, output, log } = this.shell.run('check', this.command);
    const errors = new Map<string, CheckError>();
    for (const error of errorsIn(output)) {
      let key = `${error.file} ${error.message}`;
      while (errors.has(key)) key += ' (again)';
      errors.set(key, error);
    }
    if (status !== 0 && errors.size === 0) {
      errors.set(this.command, { file: '', line: 0, message: `"${this.command}" exits with ${status}. See ${log}.` });
    }
    return errors;
  }
}
