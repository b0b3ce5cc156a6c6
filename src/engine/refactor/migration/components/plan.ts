import ts from 'typescript';
import { componentFormatOf, type NamedFormat } from '../../../known/questions/components';
import { declaresTests } from '../../../known/questions/files';
import { componentOf, isPerInstance, type Component } from '../../../syntax/components';
import { outerReferencesIn } from '../../../syntax/expressions';
import { where } from '../../../syntax/nodes';
import { declaredNamesOf } from '../../../syntax/top-level';
import type { Code } from '../../code/code';
import { mocksOfLibrary } from '../../code/outside/mocks';
import type { Dependency } from '../../dependency/select';
import type { Plan } from '../../plan';
import { refuse } from '../../refusal';
import type { Draft } from '../../text/draft';
import { planCarrier, type Carrier } from '../carriers/carrier';
import { oldestMajorOf } from '../packages';
import { openInstanceScript } from './instance-script';
import { openOptions } from './options';
import { markupProblem, reactivityCaveats, suitsMarkup } from './markup';

export const INSTEAD = 'Move the code into a module of its own, and inject it there.';

/** A single-file component that is to ask for a context. */
export interface Asker {
  readonly code: Code;
  readonly source: ts.SourceFile;
  readonly component: Component;
  readonly format: NamedFormat;
}

/** The place where a component's instance asks for a context, and keeps the answer. */
export interface Entrance {
  readonly caveats: readonly string[];
  /** Why the answer could not be read at this use. */
  problemAt(use: ts.Node): string | undefined;
  /** May refuse. Its result rewrites the uses and asks for the context. */
  prepare(carrier: Carrier): (draft: Draft) => void;
}

export function askerAt(code: Code, node: ts.Node): Asker | undefined {
  const source = node.getSourceFile();
  const [component, format] = [componentOf(source), componentFormatOf(source.fileName)];
  return component && format && isPerInstance(node) ? { code, source, component, format } : undefined;
}

/** Has each instance read the dependency from a context, whose default is today's code. */
export function planComponentContext(asker: Asker, selected: Dependency): Plan {
  const { code, source, component, format } = asker;
  const dependency = selected.across([source]);
  const entrance = component.scripts.some(({ isInstance }) => isInstance)
    ? openInstanceScript(asker)
    : openOptions(asker);
  const carrier = planCarrier({
    code,
    dependency,
    consumer: source,
    carrier: format.context.carrier,
    library: format.module,
    takesFunctions: false,
    mayShareFile: false,
    instead: INSTEAD,
    suits: (service) => suitsMarkup(asker, service),
    problemAt: (use) =>
      isPerInstance(use) ? (markupProblem(asker, use) ?? entrance.problemAt(use)) : `${where(use)} runs as a module`,
  });
  guardReactiveVariables(asker, carrier);
  return {
    title: `Inject ${dependency.label} ${format.context.route}`,
    caveats: [...carrier.caveats, ...entrance.caveats, ...reactivityCaveats(asker, carrier), ...libraryCaveats(asker)],
    notes: carrier.notes,
    edit: entrance.prepare(carrier),
  };
}

/** The compiler does not know these for variables, and may take one for a global of the same name. */
function guardReactiveVariables({ source, format }: Asker, { service }: Carrier): void {
  const reactive = source.statements
    .filter(ts.isLabeledStatement)
    .flatMap((statement) => declaredNamesOf(statement, format.reactiveLabel));
  const mentioned = service.entries.flatMap((entry) => outerReferencesIn(entry.source));
  const own = mentioned.find(({ text }) => reactive.some((name) => name.text === text));
  if (own) refuse(`${own.text} is a variable of the component, so a default cannot supply it.`, INSTEAD);
}

function libraryCaveats({ code, source, format: { module, name, contextSince } }: Asker): string[] {
  const mayLoadComponent = (test: ts.SourceFile): boolean =>
    !declaresTests(test.text) || code.modules.loadedBy(test).has(source);
  const mock = mocksOfLibrary(code, module).find((literal) => mayLoadComponent(literal.getSourceFile()));
  const major = oldestMajorOf(code, module, source.fileName) ?? contextSince;
  return [
    ...(mock ? [`${where(mock)} mocks ${module}, and the mock may not give a context's default.`] : []),
    ...(major < contextSince ? [`The project may run with ${name} ${major}, which may not have this API.`] : []),
  ];
}
