import { parseArgs } from 'node:util';
import { Failure, type ExitCode, type Host } from './host';

export interface Option {
  readonly description: string;
  /** The name of the value in the help. An option without a value or choices is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

export interface Command {
  readonly name: string;
  /** In square brackets when it may be left out. */
  readonly operand: string;
  readonly summary: string;
  readonly options: Readonly<Record<string, Option>>;
  readonly examples: readonly string[];
  run(request: Request, host: Host): ExitCode;
}

export interface Request {
  readonly operand: string;
  value(option: string): string | undefined;
  has(option: string): boolean;
}

export const ROOT_OPTION: Option = {
  value: 'folder',
  description: 'Analyse this folder as the workspace, instead of the enclosing project or monorepo',
};

export function parseRequest(command: Command, args: readonly string[]): Request {
  const misuse = (message: string): Failure =>
    new Failure(`${message}\nRun "unglobal ${command.name} --help" for usage.`);
  const options = Object.fromEntries(
    Object.entries(command.options).map(([name, option]) => [
      name,
      { type: takesValue(option) ? 'string' : 'boolean' } as const,
    ]),
  );
  const { tokens, values, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName, value } = token;
    const option = Object.hasOwn(command.options, token.name) ? command.options[token.name] : undefined;
    if (!option) throw misuse(`${command.name} has no option ${rawName}.`);
    if (!takesValue(option) && value !== undefined) throw misuse(`${rawName} takes no value.`);
    if (takesValue(option) && (!value || (!token.inlineValue && value.startsWith('--'))))
      throw misuse(`${rawName} needs a value.`);
    if (value && option.choices?.includes(value) === false) {
      throw misuse(`${rawName} must be one of ${option.choices.join(', ')}, not "${value}".`);
    }
  }
  if (positionals.length > 1)
    throw misuse(`${command.name} takes one ${command.operand}, but got ${positionals.length}.`);
  if (!positionals.length && !command.operand.startsWith('['))
    throw misuse(`${command.name} needs ${command.operand}.`);
  return {
    operand: positionals[0] ?? '.',
    value: (option) => values[option] as string | undefined,
    has: (option) => values[option] !== undefined,
  };
}

function takesValue({ value, choices }: Option): boolean {
  return value !== undefined || choices !== undefined;
}
