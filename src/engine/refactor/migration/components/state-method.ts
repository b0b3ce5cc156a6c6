import ts from 'typescript';
import type { OptionsFacts } from '../../../known/questions/components';
import { functionInProperty, isFunction } from '../../../syntax/functions';
import { contains, nameOf } from '../../../syntax/nodes';
import { insertInto } from '../../text/blocks';
import type { Draft } from '../../text/draft';
import { freeName, isFreeIn } from '../../text/names';
import { usesOf, type Carrier } from '../carriers/carrier';
import { worksAnywhere } from '../carriers/outside-components';
import type { Asker } from './asker';

/** The method that gives a component its first state, where it asks for a context itself. */
export interface StateMethod {
  readonly uses: readonly ts.Node[];
  /** What stands for the service at those uses. */
  readonly reference: string;
  declare(draft: Draft): void;
}

/** Undefined if the method has no use of the service, or if asking would fail where other code calls the method again. */
export function stateMethodIn(
  asker: Asker,
  options: ts.ObjectLiteralExpression,
  facts: OptionsFacts,
  carrier: Carrier,
): StateMethod | undefined {
  const option = options.properties.find((each) => nameOf(each) === facts.stateMethod);
  const fn = option && functionInProperty(option);
  const body = fn && isFunction(fn) && ts.isBlock(fn.body) ? fn.body : undefined;
  const uses = body ? usesOf(carrier.service).filter((use) => contains(body, use)) : [];
  if (!body || !uses.length || !worksAnywhere(asker.code, asker.format, carrier)) return undefined;
  const asked = `${carrier.names.access}()`;
  const isNested = (use: ts.Node): boolean => ts.findAncestor(use, isFunction) !== fn;
  if (uses.length === 1 && !uses.some(isNested)) return { uses, reference: asked, declare: () => undefined };
  const reference =
    ownName(asker, carrier, body) ?? freeName(carrier.localNames, (name) => isFreeIn(asker.code, name, body.parent));
  const declare = (draft: Draft): void =>
    insertInto(draft, body, undefined, `const ${reference} = ${asked}${draft.style(body).semicolon}`);
  return { uses, reference, declare };
}

/** The name of the import, if the constant can take it over so that no use changes. */
function ownName({ code, source }: Asker, { service }: Carrier, body: ts.Block): string | undefined {
  const [entry] = service.entries;
  if (service.layout !== 'single' || entry?.supply !== 'copy' || !ts.isIdentifier(entry.source)) return undefined;
  const namesakes = code.named(entry.source.text, source).filter((node) => contains(body.parent, node));
  return namesakes.every((node) => entry.uses.some((use) => use === node)) ? entry.source.text : undefined;
}
