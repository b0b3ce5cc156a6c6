import { parseArgs } from 'node:util';
import { Failure } from './host';

export interface Option {
  readonly description: string;
  /** The name of the value in the help. An option without a value or choices is a switch. */
  readonly value?: string;
  readonly choices?: readonly string[];
}

export interface Command {
  readonly name: 'scan' | 'rank' | 'graph' | 'actions' | 'apply' | 'inject-everywhere';
  /** In square brackets when it may be left out. */
  readonly operand: string;
  readonly summary: string;
  readonly options: Readonly<Record<string, Option>>;
  readonly examples: readonly string[];
}

export interface Request {
  readonly operand: string;
  value(option: string): string | undefined;
  has(option: string): boolean;
}

export function parseRequest(command: Command, args: readonly string[]): Request {
  const options = Object.fromEntries(
    Object.entries(command.options).map(([name, option]) => [
      name,
      { type: takesValue(option) ? 'string' : 'boolean' } as const,
    ]),
  );
  const { tokens, values, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  const optionProblems = tokens.map((token) => (token.kind === 'option' ? optionProblem(command, token) : undefined));
  const problem = optionProblems.find(Boolean) ?? operandProblem(command, positionals);
  if (problem) throw new Failure(`${problem}\nRun "unglobal ${command.name} --help" for usage.`);
  return {
    operand: positionals[0] ?? '.',
    value: (option) => values[option] as string | undefined,
    has: (option) => values[option] !== undefined,
  };
}

interface GivenOption {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  /** The value was written after `=`. */
  readonly inlineValue?: boolean;
}

function optionProblem(command: Command, { name, rawName, value, inlineValue }: GivenOption): string | undefined {
  const option = Object.hasOwn(command.options, name) ? command.options[name] : undefined;
  if (!option) return `${command.name} has no option ${rawName}.`;
  if (!takesValue(option)) return value === undefined ? undefined : `${rawName} takes no value.`;
  const tookNextOption = !inlineValue && value?.startsWith('--');
  if (!value || tookNextOption) return `${rawName} needs a value.`;
  if (option.choices && !option.choices.includes(value)) {
    return `${rawName} must be one of ${option.choices.join(', ')}, not "${value}".`;
  }
  return undefined;
}

function operandProblem({ name, operand }: Command, given: readonly string[]): string | undefined {
  if (given.length > 1) return `${name} takes one ${operand}, but got ${given.length}.`;
  const isRequired = !operand.startsWith('[');
  return isRequired && given.length === 0 ? `${name} needs ${operand}.` : undefined;
}

function takesValue({ value, choices }: Option): boolean {
  return value !== undefined || choices !== undefined;
}
