import ts from 'typescript';
import type { ClassNode } from '../../../syntax/classes';
import { rootOf } from '../../../syntax/expressions';
import { labelOf } from '../../../syntax/functions';
import { decoratorsOf, quote, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import { mockOfLibrary, rewiringOf } from '../../code/outside/mocks';
import { unseenImporterOf, unseenUserOf } from '../../code/outside/unseen-users';
import { mockAround } from '../outsiders';
import { receiverOf, type Lookup } from './lookup';

/** Why code that cannot be seen may build the consumer, or a test may replace what it looks up. */
export function unseenCodeRisk(code: Code, lookup: Lookup, token: ts.Expression): string | undefined {
  const { cls } = lookup;
  const builder = [cls, ...code.hierarchy.descendants(cls)]
    .map((each) => unseenUserOfService(code, each))
    .find(Boolean);
  if (builder) return `${builder} That code may build ${labelOf(cls)} without ${quote(token)}.`;
  const mock = rewiringOf(code, cls.getSourceFile()) ?? mockOfLocator(code, lookup) ?? mockOfName(code, token);
  return mock && mocked(mock, token);
}

/** Why a class that the container would now build earlier may be registered, or replaced, out of sight. */
export function unseenRegistrationRisk(code: Code, service: ClassNode, token: ts.Expression): string | undefined {
  const user = unseenUserOfService(code, service);
  if (user) return `${user} That code may register ${labelOf(service)} in another way.`;
  const mock = mockAround(code, service);
  return mock && mocked(mock, token);
}

function mocked(mock: ts.Node, token: ts.Expression): string {
  return `${where(mock)} mocks a module that the lookup of ${quote(token)} rests on, and the container may not supply the mock.`;
}

/** To a container, the type of a constructor's parameter is a use. */
function unseenUserOfService(code: Code, cls: ClassNode): string | undefined {
  const { nodes, exports } = code.references.to(cls);
  const isInjected = (mention: ts.Node): boolean => {
    const owner = ts.findAncestor(mention, ts.isParameter)?.parent.parent;
    return !!owner && !code.isTest(owner) && decoratorsOf(owner).length > 0;
  };
  if (!nodes.some(isInjected)) return unseenUserOf(code, cls);
  return exports.map(({ source, name }) => unseenImporterOf(code, source, name)).find(Boolean);
}

function mockOfLocator(code: Code, { call, managed: { container } }: Lookup): ts.Node | undefined {
  const receiver = receiverOf(call);
  const packages = [container.module, ...container.locatorPackages];
  return (
    packages.map((name) => mockOfLibrary(code, name)).find(Boolean) ??
    (ts.isIdentifier(receiver) ? mockOfName(code, receiver) : undefined)
  );
}

function mockOfName(code: Code, name: ts.Expression): ts.Node | undefined {
  const root = rootOf(name);
  const declaration = ts.isIdentifier(root) ? code.references.declarationOf(root) : undefined;
  return declaration && code.owns(declaration) ? mockAround(code, declaration) : undefined;
}
