import ts from 'typescript';
import type { Code } from '../../code/code';
import { reachable } from '../../code/modules';
import { serverComponentsAt, type ServerComponents } from '../../code/outside/routes';
import { isDirective } from '../../text/import-edits';

/** A file that runs only on the server and loads this one, with no mark of client code on the way. */
export function serverEntryOf(code: Code, source: ts.SourceFile): ts.SourceFile | undefined {
  const server = serverComponentsAt(code, source.fileName);
  if (!server || isClientFile(source, server)) return undefined;
  const importers = (file: ts.SourceFile): ts.SourceFile[] =>
    code.modules.importersOf(file).filter((importer) => !code.isTest(importer) && !isClientFile(importer, server));
  return [source, ...reachable([source], importers)].find((file) => server.runsOnServer(file.fileName));
}

/** What a file that creates a context has to start with, in a project that has server components. */
export function clientDirectiveFor(code: Code, source: ts.SourceFile): string | undefined {
  const server = serverComponentsAt(code, source.fileName);
  const hasAny = !!server && code.snapshot.files.some(({ fileName }) => server.runsOnServer(fileName));
  return hasAny ? server.clientDirective : undefined;
}

function isClientFile({ statements }: ts.SourceFile, { clientDirective }: ServerComponents): boolean {
  return statements.some((statement) => isDirective(statement) && statement.getText().includes(clientDirective));
}
