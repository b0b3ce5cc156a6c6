import ts from 'typescript';
import { invocationOf } from '../../../syntax/expressions';
import { labelOf, type FunctionNode } from '../../../syntax/functions';
import { collect, contains, fileMention, hasModifier, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { mockOfLibraryFor } from '../../code/outside/mocks';
import { unseenUserOf } from '../../code/outside/unseen-users';
import type { Dependency } from '../../dependency/select';
import { isHookCall } from '../../hazards/hooks';
import type { Plan } from '../../plan';
import { refuse } from '../../refusal';
import { bodyProblem } from '../../seams/function-body';
import { isInHookCallback, unlistedHelperOf } from '../../seams/hook-dependencies';
import { planCarrier, type Carrier } from '../carriers/carrier';
import { worksAnywhere } from '../carriers/outside-components';
import { oldestMajorOf } from '../packages';
import { doubtAbout, onlyCallOutside } from './callers';
import type { Host } from './host';
import type { Reader } from './reader';
import { clientDirectiveFor, serverEntryOf } from './server-components';
import { alone, sharedInFile, type Served, type Sharing } from './sharing';
import { writeContext } from './writing';

const INSTEAD = 'Use a parameter or a static seam instead.';

/** Has a component or hook read the dependency from a context, whose default is today's code. */
export function planContext(code: Code, dependency: Dependency, reader: Reader, reach: 'reader' | 'file'): Plan {
  const first = serve(code, dependency, reader);
  const { carrier, caveats, hosts } = first;
  const sharing = (): Sharing =>
    reach === 'file' ? sharedInFile(code, first, (...other) => serve(code, ...other)) : alone(first);
  return {
    title: `Inject ${dependency.label} ${hosts[0].framework.context.route}`,
    caveats,
    notes: carrier.notes,
    rank: hosts.some((host) => rivalsHook(code, host, carrier)) ? 'last' : 'usual',
    edit: (draft) => writeContext(draft, sharing()),
  };
}

function serve(code: Code, dependency: Dependency, reader: Reader): Served {
  const { fn, hosts, calls } = reader;
  const [{ framework }] = hosts;
  dependency.forms();
  for (const host of hosts) guardHost(code, host, calls);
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
    problemAt: (use) => (calls.length ? problemInHelper(fn, use) : problemInHost(code, hosts[0], use)),
  });
  const caveats = hosts.flatMap((host) => [...callerCaveats(code, host, carrier), ...frameworkCaveats(code, host)]);
  return { ...reader, carrier, caveats: [...carrier.caveats, ...caveats] };
}

function callerCaveats(code: Code, host: Host, carrier: Carrier): string[] {
  const { framework } = host;
  const doubt = worksAnywhere(code, framework, carrier) ? onlyCallOutside(code, host) : doubtAbout(code, host);
  if (doubt?.isCertain) refuse(`${doubt.text} A context can be read only ${framework.moment}.`, INSTEAD);
  return doubt ? [doubt.text] : [];
}

function guardHost(code: Code, host: Host, calls: Reader['calls']): void {
  guardPlace(code, host);
  for (const { node } of calls.filter(({ node }) => contains(host.fn, node))) {
    const problem = problemInHost(code, host, node);
    if (problem) refuse(`The dependency would not reach this use: ${problem}.`, INSTEAD);
  }
}

function problemInHost(code: Code, host: Host, use: ts.Node): string | undefined {
  return bodyProblem(use, host.fn, host.label) ?? helperProblem(code, host, use);
}

function problemInHelper(helper: FunctionNode, use: ts.Node): string | undefined {
  const label = labelOf(helper);
  return bodyProblem(use, helper, label) ?? (isInHookCallback(use) ? `${label} has hooks of its own` : undefined);
}

/** Whether a new hook would only hand out one function of a module whose own hook a component calls, and a prop would do. */
function rivalsHook(
  code: Code,
  { fn, kind, declaration }: Host,
  { existing, home, service: { layout, entries } }: Carrier,
): boolean {
  const isOfHome = ({ expression }: ts.CallExpression): boolean =>
    code.references.declarationOf(expression)?.getSourceFile() === home;
  const isLoneFunction =
    layout === 'object' && entries.length === 1 && entries.every(({ source }) => invocationOf(source));
  const isRival = !existing && !!home && isLoneFunction && collect(fn.body, isHookCall).some(isOfHome);
  return isRival && kind === 'component' && !unseenUserOf(code, declaration);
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

function frameworkCaveats(code: Code, { fn, framework: { module, name, since } }: Host): string[] {
  const mock = mockOfLibraryFor(code, module, fn.getSourceFile());
  const major = oldestMajorOf(code, module, fn.getSourceFile().fileName) ?? since;
  return [
    ...(mock ? [`${where(mock)} mocks ${module}, and the mock may not give a context's default.`] : []),
    ...(major < since ? [`The project may run with ${name} ${major}, which may not have this API.`] : []),
  ];
}
