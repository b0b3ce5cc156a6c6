import * as vscode from 'vscode';
import { KIND_TABLE } from '../engine/model/kinds';
import type { AccessSummary, ConsumerSummary, GlobalSummary } from '../protocol/overview';
import { count, describeUse } from '../protocol/wording';
import { openCommand, relativePath } from './places';

export type SideBarRow =
  | { readonly type: 'global'; readonly global: GlobalSummary }
  | { readonly type: 'consumer'; readonly globalId: string; readonly consumer: ConsumerSummary }
  | { readonly type: 'access'; readonly access: AccessSummary };

const CONSUMER_ICONS = { class: 'symbol-class', function: 'symbol-function', module: 'symbol-file' } as const;
const ACCESS_ICONS = { read: 'eye', write: 'edit', call: 'arrow-right' } as const;

const MOST_MEMBERS = 8;

function membersOf({ members }: GlobalSummary): string {
  if (members.length === 1) return '';
  const more = members.length > MOST_MEMBERS ? ` and ${members.length - MOST_MEMBERS} more` : '';
  return `\nStands for ${members.slice(0, MOST_MEMBERS).join(', ')}${more}`;
}

export function treeItem(row: SideBarRow): vscode.TreeItem {
  const { Collapsed } = vscode.TreeItemCollapsibleState;
  if (row.type === 'global') {
    const { id, label, kind, harm, declaration, onlyInScripts, hasNamesake } = row.global;
    const path = hasNamesake && declaration ? ` · ${relativePath(declaration.uri)}` : '';
    const where = declaration ? `, declared in ${relativePath(declaration.uri)}` : '';
    return {
      id,
      label,
      description: `${count(row.global.consumers, onlyInScripts ? 'script' : 'consumer')} · ${harm}${path}`,
      tooltip: `${label} (${kind})${where}\n${describeUse(row.global)}${membersOf(row.global)}`,
      iconPath: new vscode.ThemeIcon(KIND_TABLE[kind].icon, new vscode.ThemeColor('icon.foreground')),
      collapsibleState: Collapsed,
      contextValue: `global${declaration ? '.declared' : ''}${row.global.mayBeEliminated ? '.eliminable' : ''}`,
    };
  }
  if (row.type === 'consumer') {
    const { id, label, type, location, accesses } = row.consumer;
    return {
      id: JSON.stringify([row.globalId, id]),
      label,
      description: `${count(accesses.length, 'access', 'accesses')} · ${relativePath(location.uri)}`,
      tooltip: `${label} in ${relativePath(location.uri)}\n${count(accesses.length, 'access', 'accesses')}`,
      iconPath: new vscode.ThemeIcon(CONSUMER_ICONS[type]),
      collapsibleState: Collapsed,
      contextValue: row.consumer.mayBeTested ? 'consumer.testable' : 'consumer',
    };
  }
  const { access, source, message, location } = row.access;
  return {
    label: source,
    description: `${access} · line ${location.range.start.line + 1}`,
    tooltip: message,
    iconPath: new vscode.ThemeIcon(ACCESS_ICONS[access]),
    command: openCommand(location),
    contextValue: 'access',
  };
}
