import type { Span } from '../../engine/model/location';
import type { Report } from './report';
import type { Relative } from './text';

export function json(body: object): string {
  return `${JSON.stringify({ version: 1, ...body }, null, 2)}\n`;
}

export function spanAsJson({ file, line, column, endLine, endColumn }: Span, relative: Relative): object {
  return { file: relative(file), line, column, endLine, endColumn };
}

export function reportAsJson({ findings, advice, notices, baseline, relative }: Report): string {
  return json({
    findings: findings.map((finding) => {
      const { kind, group, severity, access, global, consumer, message } = finding;
      const related = finding.related.map((place) => ({ ...spanAsJson(place, relative), message: place.message }));
      return { ...spanAsJson(finding, relative), kind, group, severity, access, global, consumer, message, related };
    }),
    advice: advice.map((hint) => ({ ...spanAsJson(hint, relative), kind: hint.kind, message: hint.message })),
    notices: notices.map((notice) => ({ ...notice, file: relative(notice.file) })),
    baseline,
  });
}
