import { causeOf, isStackOverflow } from '../engine/model/failures';
import { parseRequest, type Command, type Request } from './command';
import { COMMANDS } from './command-table';
import { line } from './formats/text';
import { helpFor, overview } from './help';
import { EXIT, Failure, type ExitCode, type Output } from './host';

export interface Invocation {
  readonly command: Command;
  readonly request: Request;
}

/** The command to run, or the exit code once help, the version or a mistake has been printed. */
export function readArguments(args: readonly string[], output: Output): Invocation | ExitCode {
  try {
    return interpret(args, output);
  } catch (error) {
    return reportFailure(error, output);
  }
}

export function reportFailure(error: unknown, output: Output): ExitCode {
  output.error(`unglobal: ${messageOf(error)}`.split('\n').map(line).join(''));
  return error instanceof Failure ? error.exitCode : EXIT.couldNotRun;
}

function messageOf(error: unknown): string {
  if (error instanceof Failure || isStackOverflow(error)) return causeOf(error);
  return `Internal error. ${(error as Error).stack ?? String(error)}`;
}

function interpret([name, ...args]: readonly string[], output: Output): Invocation | ExitCode {
  const print = (text: string): ExitCode => {
    output.out(text);
    return EXIT.done;
  };
  const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h';
  if (name === undefined) {
    output.error(overview(COMMANDS));
    return EXIT.couldNotRun;
  }
  if (name === '--version' || name === '-v') return print(`${output.version}\n`);
  if (name === 'help' || isHelp(name)) return print(args[0] ? helpFor(commandNamed(args[0])) : overview(COMMANDS));
  const command = commandNamed(name);
  return args.some(isHelp) ? print(helpFor(command)) : { command, request: parseRequest(command, args) };
}

function commandNamed(name: string): Command {
  const command = COMMANDS.find((known) => known.name === name);
  if (command) return command;
  throw new Failure(
    `There is no command "${name}". The commands are ${COMMANDS.map((known) => known.name).join(', ')}.`,
  );
}
