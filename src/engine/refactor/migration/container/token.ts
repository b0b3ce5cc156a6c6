import ts from 'typescript';
import { constructorOf, initialisedFields, mayDefineFields, memberAround } from '../../../syntax/classes';
import { isReference } from '../../../syntax/expressions';
import { enclosingFunction, labelOf } from '../../../syntax/functions';
import { contains, nameOf, where } from '../../../syntax/nodes';
import type { Code } from '../../code/code';
import type { Dependency } from '../../dependency/select';
import { firstEarlyField } from '../../hazards/construction';
import { instanceRisks } from '../../hazards/instances';
import { refuseIfImplemented, typeDependents } from '../../hazards/type-dependents';
import type { Plan } from '../../plan';
import { refuse } from '../../refusal';
import { memberProblem } from '../../seams/instance-member';
import { fieldsToMove, guardMoves } from '../../seams/moved-fields';
import { camel, freeName, isFreeMember } from '../../text/names';
import { planCarrier, spellingThrough, usesOf, type Carrier } from '../carriers/carrier';
import { autoMockingTest, bareInjectors, type TokenClass } from './token-class';
import { declareTokenMember } from './token-member';
import { carrierOfProject, modulesConstructing, passByHand, provideIn } from './token-modules';
import { suppliersOf } from './token-supply';

const INSTEAD = 'Use a property or a static seam instead.';

/** Has the container supply a dependency under a token, whose default is today's code. */
export function planToken(code: Code, dependency: Dependency, tokenClass: TokenClass): Plan {
  const { cls, framework } = tokenClass;
  guardClass(code, tokenClass);
  const carrier = planCarrier({
    code,
    dependency,
    consumer: cls,
    carrier: carrierOfProject(code, framework),
    library: framework.module,
    takesFunctions: true,
    mayShareFile: true,
    instead: INSTEAD,
    problemAt: (use) => memberProblem(code, use, cls) ?? timingProblem(use, tokenClass),
  });
  const title = `Inject ${dependency.label} through the ${framework.name} token ${carrier.names.key}`;
  const held = memberHolding(code, tokenClass, carrier);
  const plan = held ? planHeld(code, tokenClass, carrier, held) : planMember(code, tokenClass, carrier);
  // A `ClockService` is the application's clock, and a test overrides it by its class.
  const isThatService = camel(labelOf(cls).replace(/(Service|Provider)$/, '')) === carrier.service.nouns[0];
  return { ...plan, title, variant: 'container', rank: isThatService && !held ? 'last' : 'usual' };
}

/** The member through which the class gets this token already. */
function memberHolding(code: Code, { cls }: TokenClass, { existing }: Carrier): ts.Node | undefined {
  const mentions = existing ? code.references.to(existing.key).nodes.filter((node) => contains(cls, node)) : [];
  const isMember = (node: ts.Node): boolean => ts.isParameterPropertyDeclaration(node, node.parent) || isField(node);
  return mentions.map((mention) => ts.findAncestor(mention, isMember)).find(Boolean);
}

function isField(node: ts.Node): boolean {
  return ts.isPropertyDeclaration(node) && !(node.initializer && ts.isFunctionLike(node.initializer));
}

function guardClass(code: Code, { cls, framework, problem, style }: TokenClass): void {
  if (problem) refuse(problem, INSTEAD);
  if (style !== 'field' && !code.optionsAt(cls).experimentalDecorators) {
    refuse(`${framework.name} learns of a token from a decorator, which takes experimentalDecorators.`, INSTEAD);
  }
}

/** A property is set once the object is there, so code that runs before would keep the default. */
function timingProblem(use: ts.Node, { cls, style, framework }: TokenClass): string | undefined {
  const member = memberAround(use, cls);
  const runner = enclosingFunction(use);
  const runsLater = !!member && !!runner && contains(member, runner) && !ts.isConstructorDeclaration(runner);
  return style !== 'property' || runsLater ? undefined : `${where(use)} runs before ${framework.name} sets a property`;
}

function planHeld(code: Code, { cls }: TokenClass, carrier: Carrier, member: ts.Node): Omit<Plan, 'title'> {
  const early = firstEarlyField(code, cls, usesOf(carrier.service));
  const isSetLater = ts.isParameter(member) ? mayDefineFields(code.optionsAt(cls)) : !!early && early.pos <= member.pos;
  if (early && isSetLater) refuse(`${where(early)} is initialised before ${nameOf(member)} is.`, INSTEAD);
  return {
    caveats: carrier.caveats,
    notes: carrier.notes,
    edit: (draft) => carrier.write(draft, spellingThrough(carrier.service, `this.${nameOf(member)}`)),
  };
}

function planMember(code: Code, tokenClass: TokenClass, carrier: Carrier): Omit<Plan, 'title'> {
  const { cls, framework, style, byHand } = tokenClass;
  refuseIfImplemented(code, cls);
  const modules = framework.modules ? modulesConstructing(code, cls, framework.modules) : [];
  const builder = byHand.find((place) => !code.isTest(place));
  if (framework.modules && !modules.length && builder) {
    refuse(`${where(builder)} constructs ${labelOf(cls)}, and no module does, so no token would reach it.`, INSTEAD);
  }
  const { access, value } = carrier.names;
  const suppliers = access && value ? suppliersOf(code, tokenClass) : undefined;
  const risks = code.once(instanceRisks, cls);
  const mayMove = style === 'parameter' && mayDefineFields(code.optionsAt(cls));
  const moved = mayMove ? fieldsToMove(code, cls, usesOf(carrier.service), !!risks.listed) : [];
  const parameters = constructorOf(cls)?.parameters.flatMap((each) => nameOf(each) ?? []) ?? [];
  const name = freeName(carrier.localNames, (each) => isFreeName(code, each, tokenClass, carrier));
  const gainsField = [risks.listed, risks.foreign].map((risk) => risk && `${labelOf(cls)} gets a field, and ${risk}.`);
  const unprovided = `No module that can be seen constructs ${labelOf(cls)}, so a test has to list ${carrier.names.key} among its providers.`;
  return {
    caveats: [
      ...carrier.caveats,
      ...guardMoves(code, cls, moved, parameters),
      ...[...gainsField, ...containerCaveats(code, tokenClass)].flatMap((caveat) => caveat ?? []),
    ],
    notes: [...carrier.notes, ...(framework.modules && !modules.length ? [unprovided] : [])],
    edit(draft) {
      carrier.write(draft, spellingThrough(carrier.service, `this.${name}`));
      declareTokenMember(draft, { ...tokenClass, carrier, name, moved, isRequired: !!suppliers });
      provideIn(draft, modules, carrier, tokenClass, suppliers);
      if (suppliers && value) passByHand(draft, suppliers, carrier, value);
      draft.affect(typeDependents(code, cls, 'private'));
    },
  };
}

export function containerCaveats(code: Code, tokenClass: TokenClass): (string | undefined)[] {
  const { cls, framework, style } = tokenClass;
  const mocker = autoMockingTest(code, tokenClass);
  const mentions = style === 'parameter' ? code.hierarchy.mentions(cls) : [];
  const bare = bareInjectors(code, framework).find((call) => mentions.some((mention) => contains(call, mention)));
  return [
    mocker && `${where(mocker)} mocks each token that it is not given, and would now mock this one.`,
    bare && `The injector in ${where(bare)} has only what it lists, and would have to list the token.`,
  ];
}

/** A parameter also hides its name from the constructor and from the initialisers of fields. */
function isFreeName(code: Code, name: string, { cls, style }: TokenClass, { service }: Carrier): boolean {
  if (!isFreeMember(code, name, cls, 'instance')) return false;
  const constructor = constructorOf(cls);
  const scopes = style === 'parameter' ? [...(constructor ? [constructor] : []), ...initialisedFields(cls)] : [];
  const isReplaced = (node: ts.Node): boolean => usesOf(service).some((use) => contains(use, node));
  const isVariable = (node: ts.Node): boolean => isReference(node) || !ts.isPropertyAccessExpression(node.parent);
  return !code
    .named(name, cls.getSourceFile())
    .some((node) => scopes.some((scope) => contains(scope, node)) && isVariable(node) && !isReplaced(node));
}
