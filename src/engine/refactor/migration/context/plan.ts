import ts from 'typescript';
import { invocationOf } from '../../../syntax/expressions';
import { soleExpression, functionOf } from '../../../syntax/functions';
import { collect, fileMention, hasModifier, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { mockOfLibrary } from '../../code/outside/mocks';
import type { Dependency } from '../../dependency/select';
import { isHookCall } from '../../hazards/hooks';
import type { Plan } from '../../plan';
import { refuse } from '../../refusal';
import { bodyProblem } from '../../seams/function-body';
import { unlistedHelperOf } from '../../seams/hook-dependencies';
import { planCarrier, type Carrier } from '../carriers/carrier';
import { hasVersion, oldestMajorOf } from '../packages';
import { doubtAbout, onlyCallOutside } from './callers';
import { writeHookCall } from './hook-call';
import type { Host } from './host';
import { clientDirectiveFor, serverEntryOf } from './server-components';

const INSTEAD = 'Use a parameter or a static seam instead.';

/** Has a component or hook read the dependency from a context, whose default is today's code. */
export function planContext(code: Code, dependency: Dependency, host: Host): Plan {
  const { fn, framework } = host;
  dependency.forms();
  guardPlace(code, host);
  const carrier = planCarrier({
    code,
    dependency,
    consumer: fn,
    carrier: framework.context.carrier,
    library: framework.module,
    directive: framework.rendersFunctions ? clientDirectiveFor(code, fn.getSourceFile()) : undefined,
    takesFunctions: false,
    mayShareFile: false,
    instead: INSTEAD,
    problemAt: (use) => bodyProblem(use, fn, host.label) ?? helperProblem(code, host, use),
  });
  const doubt = worksAnywhere(code, host, carrier) ? onlyCallOutside(code, host) : doubtAbout(code, host);
  if (doubt?.isCertain) refuse(`${doubt.text} A context can be read only ${framework.moment}.`, INSTEAD);
  return {
    title: `Inject ${dependency.label} ${framework.context.route}`,
    caveats: [...carrier.caveats, ...(doubt ? [doubt.text] : []), ...frameworkCaveats(code, host)],
    notes: carrier.notes,
    rank: rivalsHook(code, host, carrier) ? 'last' : 'usual',
    edit: (draft) => writeHookCall(draft, host, carrier),
  };
}

/** Whether a new hook would only hand out one function of a module whose own hook the host calls already. */
function rivalsHook(code: Code, { fn }: Host, { existing, home, service: { layout, entries } }: Carrier): boolean {
  const isOfHome = ({ expression }: ts.CallExpression): boolean =>
    code.references.declarationOf(expression)?.getSourceFile() === home;
  const isLoneFunction =
    layout === 'object' && entries.length === 1 && entries.every(({ source }) => invocationOf(source));
  return !existing && !!home && isLoneFunction && collect(fn.body, isHookCall).some(isOfHome);
}

function guardPlace(code: Code, { fn, label, framework }: Host): void {
  if (fn.asteriskToken) refuse(`${label} is a generator, whose body runs later than its call.`, INSTEAD);
  if (!framework.rendersFunctions) return;
  if (hasModifier(fn, ts.SyntaxKind.AsyncKeyword)) {
    refuse(`${label} is async, so it cannot call a ${framework.word}.`, INSTEAD);
  }
  const entry = serverEntryOf(code, fn.getSourceFile());
  if (entry) {
    refuse(`${label} is server code of ${fileMention(entry.fileName)}, which cannot read a context.`, INSTEAD);
  }
}

/** A function that reads nothing of a render need not be listed. Once it reads the context, it would have to be. */
function helperProblem(code: Code, { fn, framework }: Host, use: ts.Node): string | undefined {
  const mention = framework.rendersFunctions ? unlistedHelperOf(code, fn, use) : undefined;
  return mention && `the dependency array of ${where(mention)} would have to list ${mention.getText()}`;
}

/** Whether the carrier's hook gives the default where no component is running. */
function worksAnywhere(code: Code, { fn, framework }: Host, { existing }: Carrier): boolean {
  const since = framework.context.worksAnywhereSince;
  if (!since) return false;
  const hook = existing?.access && functionOf(existing.access);
  const result = hook && soleExpression(hook);
  if (result) return ts.isConditionalExpression(result);
  return hasVersion(code, framework.module, fn.getSourceFile().fileName, ...since);
}

function frameworkCaveats(code: Code, { fn, framework: { module, name, since } }: Host): string[] {
  const mock = mockOfLibrary(code, module);
  const major = oldestMajorOf(code, module, fn.getSourceFile().fileName) ?? since;
  return [
    ...(mock ? [`${where(mock)} mocks ${module}, and the mock may not give a context's default.`] : []),
    ...(major < since ? [`The project may run with ${name} ${major}, which may not have this API.`] : []),
  ];
}
