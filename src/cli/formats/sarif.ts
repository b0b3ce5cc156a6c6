import type { Location, Log, Result } from 'sarif';
import { memoize } from '../../engine/detect/solve/memo';
import type { Severity } from '../../engine/model/kinds';
import type { Span } from '../../engine/model/location';
import { childOf, isInside, relativePath } from '../../engine/project/files/paths';
import { namedBy } from '../../engine/baseline/editions';
import { digest } from '../../engine/baseline/entries';
import { lineHashesOf } from './line-hashes';
import type { Report } from './report';
import { sarifRules } from './sarif-rules';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';
const BASE = 'SRCROOT';
const LEVELS = { error: 'error', warning: 'warning', information: 'note', hint: 'note' } as const;

export function reportAsSarif({
  findings,
  advice,
  notices,
  baseline,
  toolVersion,
  topFolder,
  textOf,
  relative,
}: Report): string {
  const rules = sarifRules();
  const lineHashesIn = memoize((file: string) => lineHashesOf(textOf(file)));
  const artifact = (file: string): { uri: string; uriBaseId?: string } =>
    isInside(file, topFolder)
      ? { uri: encodePath(relativePath(topFolder, file) || '.'), uriBaseId: BASE }
      : { uri: fileUri(file) };
  const location = ({ file, line, column, endLine, endColumn }: Span): Location => ({
    physicalLocation: {
      artifactLocation: artifact(file),
      region: { startLine: line, startColumn: column, endLine, endColumn },
    },
  });
  const result = (item: Span & { kind: string; message: string }, severity: Severity): Result => ({
    ruleId: item.kind,
    ruleIndex: rules.findIndex(({ id }) => id === item.kind),
    level: LEVELS[severity],
    message: plainText(item.message),
    locations: [location(item)],
    partialFingerprints: { primaryLocationLineHash: lineHashesIn(item.file)(item.line) },
  });
  const occurrences = new Map<string, number>();
  const results = findings.map((finding): Result => {
    // Under its first name, so that code scanning keeps an alert and its dismissal across releases.
    const { kind, global } = namedBy(1, finding);
    const identity = digest([relative(finding.file), kind, global, finding.consumer].join('\n'));
    occurrences.set(identity, (occurrences.get(identity) ?? 0) + 1);
    const common = result(finding, finding.severity);
    return {
      ...common,
      relatedLocations: finding.related.map((place, id) => ({
        id,
        ...location(place),
        message: plainText(place.message),
      })),
      partialFingerprints: {
        ...common.partialFingerprints,
        'unglobalAccess/v1': `${identity}:${occurrences.get(identity)}`,
      },
      baselineState: baseline && 'new',
      properties: { global: finding.global, consumer: finding.consumer, severity: finding.severity },
    };
  });
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: {
          driver: {
            name: 'Unglobal',
            version: toolVersion,
            rules,
          },
        },
        columnKind: 'utf16CodeUnits',
        originalUriBaseIds: { [BASE]: { uri: fileUri(childOf(topFolder, '')) } },
        invocations: [
          {
            executionSuccessful: notices.every(({ severity }) => severity !== 'error'),
            toolExecutionNotifications: notices.map(({ severity, file, line, column, message }) => ({
              level: LEVELS[severity],
              message: plainText(message),
              locations: [
                {
                  physicalLocation: {
                    artifactLocation: artifact(file),
                    region: line ? { startLine: line, startColumn: column } : undefined,
                  },
                },
              ],
            })),
          },
        ],
        results: [...results, ...advice.map((hint) => result(hint, 'hint'))],
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}

/** In a SARIF message, braces mark placeholders and `[text](target)` is a link. */
function plainText(text: string): { text: string } {
  return { text: text.replace(/[{}]/g, '$&$&').replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function encodePath(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/');
}

function fileUri(path: string): string {
  if (path.startsWith('//')) return `file:${encodePath(path)}`;
  return path.startsWith('/')
    ? `file://${encodePath(path)}`
    : `file:///${path.slice(0, 2)}${encodePath(path.slice(2))}`;
}
