/*
 * export const status = (req, res) =>         export const createStatusHandler = (deps = { now: () => Date.now() }) =>
 *   res.send(Date.now());               ->      function status(req, res) { return res.send(deps.now()); };
 *                                             export const status = createStatusHandler();
 */
import { labelOf } from '../../syntax/functions';
import { fileMention } from '../../syntax/nodes';
import { frameworkLoading } from '../code/outside/routes';
import { objectFor } from '../dependency-object/existing-object';
import { planNewObject } from '../dependency-object/new-object';
import { wantedAt } from '../dependency-object/wanted';
import { factoryEntrance } from '../handlers/factory-seam';
import { guardHandler } from '../handlers/guards';
import { fixedFunctionOf, handlerOf } from '../handlers/handler';
import { factoryNameFor, subjectsOfHandler } from '../handlers/names';
import { planRouteModule } from '../handlers/route-module';
import { moveCode, rewriteRoute } from '../handlers/route-text';
import type { Target, TechniqueDefinition } from '../plan';
import { exportStyleOf } from '../seams/module-exports';

function title(target: Target): string {
  const { consumer = target.node } = wantedAt(target) ?? {};
  return `Make ${labelOf(consumer).replace('the function', 'this handler')} in a factory that takes its dependencies`;
}

export const handlerFactory: TechniqueDefinition = {
  technique: 'handler-factory',
  firstStep: true,
  title,
  plan(target) {
    const { code } = target;
    const wanted = wantedAt(target);
    const handler = wanted && (handlerOf(code, wanted.consumer) ?? fixedFunctionOf(code, wanted.consumer));
    if (!handler || objectFor(code, wanted.dependencies[0].node)) return [];
    guardHandler(code, handler);
    const exportStyle = exportStyleOf(code, handler.fn);
    if (handler.isOrdinary && exportStyle === 'elsewhere') return [];
    const module = exportStyle === 'elsewhere' ? planRouteModule(code, handler) : undefined;
    const name = factoryNameFor(code, handler);
    const plan = planNewObject(
      code,
      wanted,
      factoryEntrance(handler, { name, exportStyle, isCalledHere: !module?.makesHandler }),
      subjectsOfHandler(handler),
    );
    if (!module) return [{ ...plan, title: title(target) }];
    return [
      {
        ...plan,
        title: title(target),
        caveats: [...plan.caveats, ...(module.caveat ? [module.caveat] : [])],
        // Moving a file is the usual way only where a known framework forbids the export.
        rank: frameworkLoading(code, handler.fn.getSourceFile().fileName) ? plan.rank : 'last',
        notes: [
          `The code moves to ${fileMention(module.file)}, since this file may gain no export.`,
          ...(plan.notes ?? []),
        ],
        edit(draft) {
          moveCode(draft, handler.fn.getSourceFile(), module, plan.edit);
          rewriteRoute(draft, handler, name, module);
        },
      },
    ];
  },
};
