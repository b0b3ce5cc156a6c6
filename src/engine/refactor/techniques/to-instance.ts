/*
 * class Counter {                                   class Counter {
 *   private static value = 0;                         private value = 0;
 *   static next() { return ++Counter.value; }   ->    next() { return ++this.value; }
 * }                                                   static readonly shared = new Counter();
 *                                                     static next() { return Counter.shared.next(); }
 *                                                   }
 */
import { planConversion } from '../migration/statics/conversion';
import { readStaticClass, staticClassAt } from '../migration/statics/static-class';
import type { Target, TechniqueDefinition } from '../plan';

function title(target: Target): string {
  return `Make ${staticClassAt(target)?.name.text} instantiable`;
}

export const toInstance: TechniqueDefinition = {
  technique: 'to-instance',
  firstStep: false,
  title,
  plan(target) {
    const { code } = target;
    const cls = staticClassAt(target);
    return cls ? [{ ...planConversion(code, readStaticClass(code, cls)), title: title(target) }] : [];
  },
};
