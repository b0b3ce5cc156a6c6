import { causeOf, isStackOverflow } from '../engine/model/failures';
import { parseRequest, type Command } from './command';
import { actions } from './commands/actions';
import { apply } from './commands/apply';
import { graph } from './commands/graph';
import { injectEverywhere } from './commands/inject-everywhere';
import { rank } from './commands/rank';
import { scan } from './commands/scan';
import { line } from './formats/text';
import { helpFor, overview } from './help';
import { EXIT, Failure, type ExitCode, type Host } from './host';

export const COMMANDS: readonly Command[] = [scan, rank, graph, actions, apply, injectEverywhere];

export function run(args: readonly string[], host: Host): ExitCode {
  try {
    return dispatch(args, host);
  } catch (error) {
    host.error(`unglobal: ${messageOf(error)}`.split('\n').map(line).join(''));
    return error instanceof Failure ? error.exitCode : EXIT.couldNotRun;
  }
}

function messageOf(error: unknown): string {
  if (error instanceof Failure || isStackOverflow(error)) return causeOf(error);
  return `Internal error. ${(error as Error).stack ?? String(error)}`;
}

function dispatch([name, ...args]: readonly string[], host: Host): ExitCode {
  const print = (text: string): ExitCode => {
    host.out(text);
    return EXIT.done;
  };
  const isHelp = (arg: string): boolean => arg === '--help' || arg === '-h';
  if (name === undefined) {
    host.error(overview(COMMANDS));
    return EXIT.couldNotRun;
  }
  if (name === '--version' || name === '-v') return print(`${host.version}\n`);
  if (name === 'help' || isHelp(name)) return print(args[0] ? helpFor(commandNamed(args[0])) : overview(COMMANDS));
  const command = commandNamed(name);
  return args.some(isHelp) ? print(helpFor(command)) : command.run(parseRequest(command, args), host);
}

function commandNamed(name: string): Command {
  const command = COMMANDS.find((known) => known.name === name);
  if (command) return command;
  throw new Failure(
    `There is no command "${name}". The commands are ${COMMANDS.map((known) => known.name).join(', ')}.`,
  );
}
