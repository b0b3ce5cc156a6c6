import type { Command } from './command';

const EXIT_CODES = 'Exit code: 0 done, 1 a gate failed or the action was refused, 2 could not run.';

export function overview(commands: readonly Command[]): string {
  return sections(
    'Finds global state in TypeScript and JavaScript, and turns it into injected dependencies.',
    'Usage: unglobal <command> [options]',
    `Commands:\n${table(commands.map(({ name, operand, summary }) => [`${name} ${operand}`, summary]))}`,
    `Options:\n${table([
      ['-h, --help', "Show this help, or after a command, that command's options"],
      ['-v, --version', 'Show the version'],
    ])}`,
    'Start with "unglobal scan" in your project. No file is changed without --write or --write-baseline.',
    EXIT_CODES,
  );
}

export function helpFor({ name, operand, summary, options, examples }: Command): string {
  const rows = Object.entries(options).map(([option, { value, choices, description }]): [string, string] => {
    const argument = value ?? choices?.join('|');
    return [
      `--${option}${argument ? ` <${argument}>` : ''}`,
      description + (value && choices ? `. One of ${choices.join(', ')}` : ''),
    ];
  });
  return sections(
    `${summary}.`,
    `Usage: unglobal ${name} ${operand} [options]`,
    `Options:\n${table(rows)}`,
    `Examples:\n${examples.map((example) => `  unglobal ${name} ${example}`.trimEnd()).join('\n')}`,
    EXIT_CODES,
  );
}

function sections(...texts: string[]): string {
  return `${texts.join('\n\n')}\n`;
}

function table(rows: readonly [string, string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join('\n');
}
