import ts from 'typescript';
import type { Toolkit } from '../../../../known/questions/runners';
import { renderingFacts } from '../../../../known/questions/test-writing';
import { rebase } from '../../../code/specifiers';
import { quoted } from '../../../text/style';
import type { Demand } from '../fakes/demand';
import { Values } from '../fakes/values';
import type { MockedModule } from '../isolation';
import { assetEndingOf } from '../reach/exports';
import { isModuleOnly } from '../reach/loadable';
import { camel } from '../../../text/names';
import { bindingsOf } from '../../../code/modules';
import { importedName } from '../../../code/references';
import { fromTemplate, objectText } from './layout';
import type { Writer } from './writer';

type Entry = [key: string | undefined, value: string];

/** The statements that replace modules, for a runner that has such. */
export function mockStatements(writer: Writer): string[] {
  const { setting, subject, style, typed, api } = writer;
  const { toolkit, spies } = setting.runner;
  if (!toolkit || !spies) return [];
  const statements = [...writer.demands.modules].map(([mock, demand]) => {
    const template = specialTemplate(writer, toolkit, mock) ?? toolkit.mock;
    const exports = exportsText(writer, mock, demand).replaceAll('$framework', () => frameworkText(writer));
    return fromTemplate(template, style, typed)
      .replace('() =>', exports.includes('(await ') ? 'async () =>' : '() =>')
      .replace('$module', () => specifierText(writer, mock))
      .replace('($exports)', () => (exports.startsWith('{') ? `(${exports})` : exports));
  });
  const source = subject.declaration.getSourceFile();
  if (setting.mockedForAll.has(source)) statements.unshift(`${spies.object}.unmock(${moduleText(writer, source)});`);
  if (statements.length) api(spies.object);
  return statements;
}

function specialTemplate(
  { code, setting, file }: Writer,
  toolkit: Toolkit,
  { request }: MockedModule,
): string | undefined {
  if (setting.mocking === 'native') return toolkit.nativeMock;
  const isPackage = !code.modules.targetOf(request) && !request.specifier.startsWith('.');
  return isPackage && isModuleOnly(code, request.specifier, file) ? toolkit.virtualMock : undefined;
}

/** The mocks as one object, by the name of each module. */
export function mockTable(writer: Writer): string {
  const entries = [...writer.demands.modules].map(([mock, demand]): Entry => [
    specifierOf(writer, mock),
    exportsText(writer, mock, demand),
  ]);
  return objectText(entries, writer.style);
}

export function moduleText({ style, imports }: Writer, module: ts.SourceFile): string {
  const origin = { name: '', exported: '*', module, specifier: undefined, importer: module, required: false };
  return quoted(imports.specifierOf(origin) ?? module.fileName, style);
}

function specifierOf({ file }: Writer, { request: { specifier, node } }: MockedModule): string {
  return specifier.startsWith('.') ? rebase(specifier, node.getSourceFile().fileName, file) : specifier;
}

function specifierText(writer: Writer, mock: MockedModule): string {
  return quoted(specifierOf(writer, mock), writer.style);
}

function exportsText(writer: Writer, mock: MockedModule, demand: Demand): string {
  const { code, style, setting } = writer;
  const values = new Values(code, style, false, writer.typed);
  if (demand.result) return values.of(demand);
  const actual: Entry[] = mock.isPartial ? [[undefined, actualText(writer, mock)]] : [];
  const isPackage = !code.modules.targetOf(mock.request);
  const main = demand.members.get('default');
  const faked = new Map(values.entriesOf(demand));
  // The default export of a package that can be loaded keeps its other members.
  if (mock.isPartial && isPackage && main?.members.size && !main.result) {
    faked.set('default', objectText([...actual, ...values.entriesOf(main)], style));
  }
  // CommonJS gives undefined for a name that a mock lacks.
  const mayLack = setting.isCommonJs && !mock.isPartial;
  const needed = [...faked].filter(([, value]) => value !== 'undefined' || !mayLack);
  const linked = setting.mocking === 'native' && !mock.isPartial ? unusedImports(mock, demand) : [];
  return objectText([...moduleMark(writer, mock, faked.has('default')), ...actual, ...needed, ...linked], style);
}

/** Code that was compiled to CommonJS finds a default export only by this mark, which a spread does not copy. */
function moduleMark({ code, setting }: Writer, { request, isPartial }: MockedModule, hasDefault: boolean): Entry[] {
  const mayHaveDefault = hasDefault || (isPartial && !!code.modules.targetOf(request));
  const isCompiled = setting.isCommonJs && ts.isExternalModule(request.node.getSourceFile());
  return mayHaveDefault && isCompiled ? [['__esModule', 'true']] : [];
}

/** The real UI framework, for a mock that has to export a context. */
function frameworkText({ setting, style, typed }: Writer): string {
  const template = (setting.mocking === 'hoisted' && setting.runner.toolkit?.typedActual) || '(await import($module))';
  return fromTemplate(template, style, typed).replaceAll('$module', quoted(renderingFacts().framework, style));
}

function actualText(writer: Writer, mock: MockedModule): string {
  const { setting, style, typed, imports } = writer;
  const specifier = specifierOf(writer, mock);
  if (setting.mocking === 'native')
    return imports.fromPackage(
      specifier,
      camel(
        `actual ${specifier
          .split('/')
          .at(-1)
          ?.replace(/\.\w+$/, '')}`,
      ),
      '*',
    );
  const template = setting.runner.toolkit?.actual ?? 'require($module)';
  return fromTemplate(template, style, typed).replace('$module', () => quoted(specifier, style));
}

/** A native import does not link unless the module has each of its names. */
function unusedImports({ request: { node, specifier } }: MockedModule, { members }: Demand): Entry[] {
  const statements = node.getSourceFile().statements.filter(ts.isImportDeclaration);
  const bindings = statements
    .filter((each) => each.moduleSpecifier.getText().slice(1, -1) === specifier)
    .flatMap(bindingsOf);
  const names = bindings.flatMap((binding) =>
    ts.isNamespaceImport(binding) || ts.isTypeOnlyImportDeclaration(binding) ? [] : importedName(binding),
  );
  return names
    .filter((name) => !members.has(name))
    .map((name) => [name, assetEndingOf(specifier) ? '{}' : 'undefined']);
}
