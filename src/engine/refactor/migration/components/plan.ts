import ts from 'typescript';
import { isPerInstance } from '../../../syntax/components';
import { outerReferencesIn } from '../../../syntax/expressions';
import { where } from '../../../syntax/nodes';
import { declaredNamesOf } from '../../../syntax/top-level';
import { mockOfLibraryFor } from '../../code/outside/mocks';
import type { Dependency } from '../../dependency/select';
import type { Plan } from '../../plan';
import { refuse } from '../../refusal';
import { planCarrier, type Carrier } from '../carriers/carrier';
import { oldestMajorOf } from '../packages';
import { INSTEAD, type Asker } from './asker';
import { openInstanceScript } from './instance-script';
import { openOptions } from './options';
import { markupProblem, reactivityCaveats, suitsMarkup } from './markup';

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
  const mock = mockOfLibraryFor(code, module, source);
  const major = oldestMajorOf(code, module, source.fileName) ?? contextSince;
  return [
    ...(mock ? [`${where(mock)} mocks ${module}, and the mock may not give a context's default.`] : []),
    ...(major < contextSince ? [`The project may run with ${name} ${major}, which may not have this API.`] : []),
  ];
}
