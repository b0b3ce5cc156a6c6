import * as vscode from 'vscode';
import type { Location } from 'vscode-languageclient';
import { registerCommand } from './messages';
import { reveal, toRange } from './places';
import type { LanguageServer } from './language-server';
import type { Plans } from './plans';
import { type SideBarRow, treeItem } from './side-bar-items';

/** Globals in the order to fix them, then their consumers, then each access. */
export function registerSideBar(context: vscode.ExtensionContext, server: LanguageServer, plans: Plans): void {
  const { executeCommand } = vscode.commands;
  const changed = new vscode.EventEmitter<void>();
  let shown: string | undefined;
  // This picks the text of an empty view, which must not say "nothing found" before the list has arrived.
  const show = (state: 'analysing' | 'listed' | 'failed'): void => {
    if (state !== shown) void executeCommand('setContext', 'unglobal.state', (shown = state));
  };
  // The editor spaces refreshes out, and puts them off while the view is hidden.
  const view = vscode.window.createTreeView<SideBarRow>('unglobal.globals', {
    showCollapseAll: true,
    treeDataProvider: {
      onDidChangeTreeData: changed.event,
      getTreeItem: treeItem,
      async getChildren(row) {
        // A request fails when the server stops, and its next status refreshes the view.
        const rows = await childrenOf(server, row).catch(() => undefined);
        if (rows && server.status.state === 'ready') show('listed');
        if (!row) void showStanding(!!rows?.length);
        return rows;
      },
    },
  });
  const showStanding = async (hasRows: boolean): Promise<void> => {
    // A message would hide the text of an empty view.
    view.message = hasRows ? await server.send('unglobal/standing', {}).catch(() => undefined) : undefined;
  };
  context.subscriptions.push(
    view,
    changed,
    server.onStatus((status) => {
      if (status.state !== 'ready') show(status.state);
      if (status.state !== 'analysing') changed.fire();
    }),
    registerCommand('unglobal.view.injectEverywhere', async (row: SideBarRow) => {
      if (row.type === 'global') await executeCommand('unglobal.injectEverywhere', row.global.id);
    }),
    registerCommand('unglobal.view.eliminate', async (row: SideBarRow) => {
      if (row.type === 'global') await executeCommand('unglobal.eliminate', row.global.id);
    }),
    registerCommand('unglobal.view.putUnderTest', async (row: SideBarRow) => {
      if (row.type === 'consumer') await executeCommand('unglobal.putUnderTest', row.consumer.id);
    }),
    registerCommand('unglobal.view.inject', async (row: SideBarRow) => {
      const location = firstAccess(row);
      if (location) await executeCommand('unglobal.injectAt', { uri: location.uri, position: location.range.start });
    }),
    registerCommand('unglobal.view.allow', async (row: SideBarRow) => {
      if (row.type === 'global') await plans.run(() => server.send('unglobal/planAllow', { globalId: row.global.id }));
    }),
    registerCommand('unglobal.view.showGraph', async (row: SideBarRow) => {
      if (row.type === 'access') return;
      await executeCommand('unglobal.showGraphForSymbol', row.type === 'global' ? row.global.id : row.consumer.id);
    }),
    registerCommand('unglobal.view.goToDeclaration', async (row: SideBarRow) => {
      if (row.type === 'access') return;
      const location = row.type === 'global' ? row.global.declaration : row.consumer.location;
      if (location) await reveal(location.uri, toRange(location.range));
    }),
  );
}

async function childrenOf(server: LanguageServer, row?: SideBarRow): Promise<SideBarRow[]> {
  if (server.status.state !== 'ready' && !row) return [];
  if (!row) return (await server.send('unglobal/globals', {})).map((global) => ({ type: 'global', global }));
  if (row.type === 'access') return [];
  if (row.type === 'consumer') return row.consumer.accesses.map((access) => ({ type: 'access', access }));
  const globalId = row.global.id;
  const consumers = await server.send('unglobal/consumers', { globalId });
  return consumers.map((consumer) => ({ type: 'consumer', globalId, consumer }));
}

function firstAccess(row: SideBarRow): Location | undefined {
  if (row.type === 'global') return undefined;
  return row.type === 'access' ? row.access.location : row.consumer.accesses[0]?.location;
}
