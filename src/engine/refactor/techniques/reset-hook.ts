/*
 * class Db {                              class Db {
 *   static getInstance() { … }      ->      static getInstance() { … }
 * }                                         static resetInstance(instance?: Db): void { Db.instance = instance; }
 *                                         }
 */
import { hookRisk } from '../migration/singleton/outside-risks';
import { openResetHook } from '../migration/singleton/reset';
import { singletonAt, singletonLabel } from '../migration/singleton/singleton';
import type { Target, TechniqueDefinition } from '../plan';

function title(target: Target): string {
  return `Add a hook for tests to reset ${singletonLabel(target)}`;
}

export const resetHook: TechniqueDefinition = {
  technique: 'reset-hook',
  firstStep: false,
  title,
  plan(target) {
    const singleton = singletonAt(target);
    if (!singleton) return [];
    const { name, write } = openResetHook(target.code, singleton);
    const note = `Objects that already hold ${singleton.label} keep the old one, so call ${name}() before building them.`;
    const risk = hookRisk(target.code, singleton, name);
    return [{ title: title(target), caveats: risk ? [risk] : [], notes: [note], edit: write }];
  },
};
