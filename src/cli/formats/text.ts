import type { Span } from '../../engine/model/location';
import type { Notice } from '../../engine/model/progress';
import type { Report } from './report';

export type Relative = (file: string) => string;

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

/** Names and paths come from the workspace, and must not be able to drive a terminal. */
export function line(text: string): string {
  return `${text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`)}\n`;
}

export function placeOf(span: Span, relative: Relative): string {
  return `${relative(span.file)}:${span.line}:${span.column}`;
}

export function noticeLine(notice: Notice, relative: Relative): string {
  const place = [relative(notice.file), notice.line, notice.column].filter((part) => part !== undefined).join(':');
  return line(`${place}: ${notice.severity}: ${notice.message}`);
}

export function reportAsText({ findings, advice, scanned, baseline, relative }: Report): string {
  const files = new Set(findings.map(({ file }) => file)).size;
  const noun = baseline ? 'new finding' : 'finding';
  const summary = [
    findings.length
      ? `${count(findings.length, noun)} in ${files} of ${count(scanned, 'file')}.`
      : `No ${noun}s in ${count(scanned, 'file')}.`,
    baseline && `${baseline.known} in the baseline.`,
    baseline?.fixed &&
      `${baseline.fixed} fixed or no longer reported since it was written; --write-baseline takes them out.`,
  ];
  return [
    ...findings.map(
      (finding) => `${placeOf(finding, relative)}: ${finding.severity}: ${finding.message} [${finding.kind}]`,
    ),
    ...advice.map((hint) => `${placeOf(hint, relative)}: advice: ${hint.message} [${hint.kind}]`),
    ...(findings.length || advice.length ? [''] : []),
    summary.filter(Boolean).join(' '),
  ]
    .map(line)
    .join('');
}
