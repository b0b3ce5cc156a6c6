/*
 * class Db {                                          class Db {}
 *   private static instance?: Db;
 *   private constructor() {}                    ->
 *   static getInstance() { … }
 * }
 * new Shop(Db.getInstance());                         new Shop(new Db());
 */
import { planRetirement } from '../migration/singleton/retirement';
import { singletonAt, singletonLabel } from '../migration/singleton/singleton';
import type { Target, TechniqueDefinition } from '../plan';

function title(target: Target): string {
  return `Retire the singleton ${singletonLabel(target)}`;
}

export const retireSingleton: TechniqueDefinition = {
  technique: 'retire-singleton',
  firstStep: false,
  title,
  plan(target) {
    const singleton = singletonAt(target);
    return singleton ? [{ ...planRetirement(target.code, singleton), title: title(target) }] : [];
  },
};
