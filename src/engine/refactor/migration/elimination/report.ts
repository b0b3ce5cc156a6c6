import type ts from 'typescript';
import { labelOf, namingNodeOf } from '../../../syntax/functions';
import { fileMention, spanOf } from '../../../syntax/nodes';
import type { Boundary } from '../../seams/wiring';

const MOST_NAMES = 12;

export function servedNote(label: string, served: readonly string[]): string {
  if (!served.length) return `No consumer can be given ${label}, because each is a boundary.`;
  const more = served.length > MOST_NAMES ? ` and ${served.length - MOST_NAMES} more` : '';
  return `${label} is now passed to ${served.slice(0, MOST_NAMES).join(', ')}${more}.`;
}

/** One note for the places of a file that are boundaries for the same reason. */
export function boundaryNotes(boundaries: readonly Boundary[]): string[] {
  const groups = new Map<string, Boundary[]>();
  for (const boundary of boundaries) {
    const key = `${boundary.node.getSourceFile().fileName} ${boundary.keepsDefault} ${boundary.reason}`;
    groups.set(key, [...(groups.get(key) ?? []), boundary]);
  }
  return [...groups].sort(([a], [b]) => a.localeCompare(b)).flatMap(([, group]) => noteFor(group) ?? []);
}

function noteFor(group: readonly Boundary[]): string | undefined {
  const [first] = group;
  if (!first) return undefined;
  const lines = [...new Set(group.map(({ node }) => spanOf(node).line))].sort((a, b) => a - b);
  const names = [...new Set(group.flatMap(({ owner }) => (owner && hasName(owner) ? labelOf(owner) : [])))];
  const place = `${fileMention(first.node.getSourceFile().fileName)}:${lines.join(', ')}`;
  const reason = first.reason.replace(/^(it|more) /, (word) => word.charAt(0).toUpperCase() + word.slice(1));
  const seam = first.keepsDefault ? ' A test can override its default.' : '';
  return `Boundary in ${place}${names.length ? ` (${names.join(', ')})` : ''}: ${reason}${seam}`;
}

function hasName(owner: ts.Node): boolean {
  return !!namingNodeOf(owner);
}
