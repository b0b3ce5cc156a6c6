import ts from 'typescript';
import { renderingFacts } from '../../../../known/questions/test-writing';
import { constructorOf, extendsClause, membersOf } from '../../../../syntax/classes';
import { accessOn, isThis, keyOf } from '../../../../syntax/expressions';
import { parametersOf } from '../../../../syntax/functions';
import { collect, nameOf } from '../../../../syntax/nodes';
import type { Code } from '../../../code/code';
import { handlerWrapperOf } from '../consumers';
import { isLiteralDefault, type IsolatedCase, type Isolation, type MockedModule } from '../isolation';
import { camel } from '../../../text/names';
import { isProvidedContext } from '../reach/contexts';
import { globalsAmong } from '../reach/outer-names';
import type { Subject } from '../subject';
import { Demand } from './demand';
import { Tracer } from './tracing';

/** A value for a parameter or a field. */
export interface Given {
  readonly declaration: ts.NamedDeclaration;
  readonly demand: Demand;
}

/** A global that the test replaces while a case runs. */
export interface ReplacedGlobal {
  readonly path: readonly string[];
  readonly demand: Demand;
}

/** All that a test has to make up. */
export interface Demands {
  readonly tracer: Tracer;
  readonly parameters: readonly Given[];
  readonly properties: readonly Given[];
  readonly seams: readonly Given[];
  readonly contexts: readonly Given[];
  readonly globals: readonly ReplacedGlobal[];
  readonly modules: ReadonlyMap<MockedModule, Demand>;
  readonly arguments: ReadonlyMap<IsolatedCase, readonly Given[]>;
}

/** `replacesTimers` is for a runner that has no fake ones. */
export function demandsOf(code: Code, subject: Subject, isolation: Isolation, replacesTimers: boolean): Demands {
  const tracer = new Tracer(code, isolation.run);
  const live = isolation.cases.filter(({ obstacle }) => !obstacle);
  const loadTracer = new Tracer(code, isolation.loading);
  const demands = {
    tracer,
    parameters: givenFor(tracer, subject.parameters),
    properties: subject.properties.map((field) => bound(tracer, field)),
    seams: subject.seams.map((seam) => seamDemand(tracer, seam)),
    contexts: [...isolation.run].filter(isProvidedContext).map((context) => contextDemand(tracer, context)),
    globals: globalDemands(tracer, live, replacesTimers),
    modules: new Map(isolation.mocks.map((mock) => [mock, moduleDemand([tracer, loadTracer], mock)])),
    arguments: new Map(live.map((each) => [each, argumentsOf(tracer, subject, each)])),
  };
  const wrapper = handlerWrapperOf(subject.declaration);
  if (wrapper) tracer.fakeCalls.get(wrapper)?.treatments.add('wraps');
  return demands;
}

function argumentsOf(tracer: Tracer, { kind, declaration }: Subject, { fn }: IsolatedCase): Given[] {
  if (kind !== 'component') return givenFor(tracer, parametersOf(fn));
  if (!ts.isClassDeclaration(declaration)) return givenFor(tracer, parametersOf(fn).slice(0, 1));
  const { props } = renderingFacts().classes;
  const demand = new Demand(props);
  demand.treatments.add('opened');
  tracer.followField(fn, props, demand);
  for (const parameter of constructorOf(declaration)?.parameters.slice(0, 1) ?? []) tracer.bind(parameter, demand);
  return [{ declaration: fn, demand }];
}

function contextDemand(tracer: Tracer, declaration: ts.VariableDeclaration): Given {
  const demand = new Demand(camel((nameOf(declaration) ?? '').replace(/Context$/, '')));
  demand.treatments.add('required');
  tracer.bind(declaration, Demand.giving(demand));
  return { declaration, demand };
}

/** The parameters up to the last that needs a value. */
function givenFor(tracer: Tracer, parameters: readonly ts.ParameterDeclaration[]): Given[] {
  const needsValue = ({ initializer, dotDotDotToken, name }: ts.ParameterDeclaration): boolean =>
    !dotDotDotToken && !(initializer && isLiteralDefault(initializer) && ts.isIdentifier(name));
  return parameters.slice(0, parameters.findLastIndex(needsValue) + 1).map((parameter) => bound(tracer, parameter));
}

function bound(tracer: Tracer, declaration: ts.ParameterDeclaration | ts.PropertyDeclaration): Given {
  const demand = new Demand(nameOf(declaration) ?? '');
  demand.treatments.add('required');
  tracer.bind(declaration, demand);
  return { declaration, demand };
}

function seamDemand(tracer: Tracer, seam: Subject['seams'][number]): Given {
  const key = nameOf(seam) ?? '';
  const demand = new Demand(key);
  const owner =
    ts.isClassElement(seam) && ts.isClassLike(seam.parent)
      ? seam.parent
      : ts.findAncestor(seam, ts.isVariableDeclaration);
  demand.treatments.add('required');
  tracer.followField(seam, key, demand, [(owner && nameOf(owner)) ?? '']);
  return { declaration: seam, demand };
}

function globalDemands(tracer: Tracer, cases: readonly IsolatedCase[], replacesTimers: boolean): ReplacedGlobal[] {
  const replaced = new Map<string, ReplacedGlobal>();
  for (const { node, path, effect } of globalsAmong(tracer.code, new Set(cases.flatMap(({ run }) => [...run])))) {
    if (effect !== 'outside' && effect !== 'environment' && !(effect === 'timers' && replacesTimers)) continue;
    const name = path.join('.');
    const global = replaced.get(name) ?? { path, demand: new Demand(name) };
    replaced.set(name, global);
    tracer.follow(node, global.demand);
  }
  return [...replaced.values()];
}

function moduleDemand(tracers: readonly Tracer[], { uses, stored }: MockedModule): Demand {
  const module = new Demand('');
  for (const { node, exported } of uses.filter((use) => !stored.includes(use))) {
    const demand = exported === '*' ? module : module.member(exported);
    if (exported === 'default') demand.name = node.getText();
    demand.treatments.add('required');
    const subclass = ts.findAncestor(node, ts.isClassLike);
    for (const tracer of tracers) {
      tracer.follow(node, demand);
      if (subclass && extendsClause(subclass)?.expression === node)
        followInherited(tracer, subclass, demand.ofResult());
    }
  }
  for (const { node, exported } of stored) addUnused(exported === '*' ? module : unusedMember(module, exported), node);
  return module;
}

function addUnused(demand: Demand, node: ts.Node): void {
  const access = accessOn(node);
  const key = access && keyOf(access);
  if (access && key) addUnused(unusedMember(demand, key), access);
}

function unusedMember(owner: Demand, key: string): Demand {
  const isNew = !owner.members.has(key);
  if (isNew) owner.member(key).treatments.add('unused');
  return owner.member(key);
}

/** What a class uses of a base class that is replaced. */
function followInherited(tracer: Tracer, cls: ts.ClassLikeDeclaration, base: Demand): void {
  const own = membersOf(cls).map(nameOf);
  for (const access of collect(cls, ts.isPropertyAccessExpression)) {
    if (isThis(access.expression) && !own.includes(access.name.text))
      tracer.follow(access, base.member(access.name.text));
  }
}
