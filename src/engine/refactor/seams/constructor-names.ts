import type { Code } from '../code/code';
import * as classes from '../../syntax/classes';
import { freeName, isFreeMember } from '../text/names';
import { styleOf } from '../text/style';
import { destinationOf, type Storage, type StoragePlan } from './constructor-storage';
import { isFreeForParameter, type SeamRequest } from './seam';

export interface ConstructorNames {
  readonly parameter: string;
  /** What follows `this.` where the parameter cannot be seen. */
  readonly member: string;
  /** The member to declare, if a new one is needed. */
  readonly storage: Storage | undefined;
}

/** Names the new parameter and the member that keeps it alike. `existing` are the other parameters. */
export function chooseNames(
  request: SeamRequest,
  cls: classes.ClassNode,
  plan: StoragePlan,
  existing: readonly string[],
): ConstructorNames {
  const { code, names, mentioned, reserved = [] } = request;
  const constructor = classes.constructorOf(cls);
  const scopes = [...(constructor ? [constructor] : []), ...plan.moved.map((field) => field.initializer)];
  const isFreeParameter = (name: string): boolean =>
    ![...existing, ...mentioned].includes(name) && scopes.every((scope) => isFreeForParameter(request, name, scope));

  if (!plan.needsNewMember) {
    const destination = request.eager ? destinationOf(request.selected) : undefined;
    const parameter = freeName(destination ? [destination, ...names] : names, isFreeParameter);
    return { parameter, member: plan.adopted?.name.getText() ?? parameter, storage: undefined };
  }

  const prefix = memberPrefix(code, cls, plan.kind);
  const isFreeField = (name: string): boolean =>
    ![...existing, ...reserved].includes(name) && isFreeMember(code, prefix + name, cls, 'instance');
  const parameter = freeName(names, (name) => isFreeField(name) && isFreeParameter(name));
  const member = prefix + parameter;
  return { parameter, member, storage: { kind: plan.kind, member } };
}

function memberPrefix(code: Code, cls: classes.ClassNode, kind: Storage['kind']): string {
  if (kind === 'hidden') return '#';
  return kind === 'field' && styleOf(code, cls).privatePrefix === '_' ? '_' : '';
}
