import type { GlobalSummary } from './overview';

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount.toLocaleString('en')} ${amount === 1 ? one : many}`;
}

export function describeUse({ consumers, indirect }: Pick<GlobalSummary, 'consumers' | 'indirect'>): string {
  return count(consumers, 'consumer') + (indirect > 0 ? `, ${indirect.toLocaleString('en')} more through calls` : '');
}

/** Also disarms `$(icon)`, which VS Code would draw. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

export function commandUri(command: string, ...args: unknown[]): string {
  // VS Code decodes the arguments twice, which would turn `My%20Project` into `My Project`.
  const json = JSON.stringify(args).replaceAll('%', '\\u0025');
  const query = encodeURIComponent(json).replaceAll('(', '%28').replaceAll(')', '%29');
  return `command:${command}?${query}`;
}

/** VS Code makes a link of `[text](target)` in a notification, and has no escape for it. */
export function plainMessage(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Breaks a text between words, into lines of at most this width. */
export function wrap(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}
