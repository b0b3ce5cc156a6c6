import ts from 'typescript';
import { constructorOf, isStatic, memberAround, type ClassNode } from '../../syntax/classes';
import { isFunction, labelOf, type FunctionNode } from '../../syntax/functions';
import type { Code } from '../code/code';
import { refuse } from '../refusal';
import { openConstructor } from '../seams/constructor-seam';
import { dependencyArrays } from '../seams/hook-dependencies';
import { openParameter } from '../seams/parameter-seam';
import { openProperty } from '../seams/property-seam';
import { openStaticSeam, takesStaticSeam } from '../seams/static-seam';
import { absorbableDefaultsOf } from './injected-defaults';
import type { Entrance } from './new-object';

/** The places where a dependency object could enter the consumer and reach this node, best first. */
export function entrancesOf(code: Code, consumer: ts.Node, node: ts.Node): Entrance[] {
  if (!ts.isClassLike(consumer)) return isFunction(consumer) ? [parameterOf(code, consumer)] : [];
  const staticField: Entrance[] = takesStaticSeam(code, consumer)
    ? [
        {
          host: consumer.name,
          scope: consumer.name,
          isStatic: true,
          open: (request) => openStaticSeam(request, consumer, 'readonly '),
        },
      ]
    : [];
  if (isInStaticMember(node, consumer)) return staticField;
  const constructor = constructorOf(consumer);
  return [
    {
      host: consumer,
      scope: constructor?.parameters[0] ?? constructor ?? consumer,
      absorbed: constructor && absorbableDefaultsOf(code, constructor),
      open: (request) => openConstructor(request, consumer),
    },
    { host: consumer, scope: consumer, open: (request) => openProperty(request, consumer) },
    ...staticField,
  ];
}

export function isInStaticMember(node: ts.Node, cls: ClassNode): boolean {
  const member = memberAround(node, cls);
  return !!member && isStatic(member);
}

function parameterOf(code: Code, fn: FunctionNode): Entrance {
  return {
    host: fn,
    scope: fn.parameters[0] ?? fn,
    absorbed: absorbableDefaultsOf(code, fn),
    open(request) {
      if (dependencyArrays(request, fn, request.nodes).length) {
        refuse(
          `The object would be new at each render of ${labelOf(fn)}, and its hooks would run again.`,
          'Use a context instead.',
        );
      }
      return openParameter(request, fn);
    },
  };
}
