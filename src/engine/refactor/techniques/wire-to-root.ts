/*
 * class Report { save() { Db.getInstance()… } }        class Report { constructor(private readonly db: Db) {} … }
 * class Office { close() { new Report()… } }     ->    class Office { constructor(private readonly db: Db) {} … }
 * new Office().close();                                new Office(Db.getInstance()).close();
 */
import type { Form } from '../dependency/form';
import { formOfDefault, injectedDefaultAt } from '../dependency/injected-default';
import type { ExistingSeam } from '../seams/existing-seams';
import { passableSeam, planShapes, requireType } from '../seams/injection';
import { Wiring } from '../seams/wiring';
import { eagerRisk } from '../hazards/stability';
import type { Plan, TechniqueDefinition } from '../plan';

function titleFor(label: string | undefined): string {
  return `Wire ${label} to the composition root`;
}

export const wireToRoot: TechniqueDefinition = {
  technique: 'wire-to-root',
  firstStep: false,
  title: ({ code, node, dependency }) => titleFor(injectedDefaultAt(code, node)?.name.text ?? dependency?.label),
  plan({ code, node, dependency }) {
    const parameter = injectedDefaultAt(code, node);
    if (parameter) {
      const form = formOfDefault(code, parameter);
      const wiring = new Wiring(code, form);
      wiring.fromDefault(parameter);
      return [planOf(wiring, form)];
    }
    if (!dependency?.consumer) return [];
    const held = dependency.forms().find((form) => isPassedIn(passableSeam(code, form.selected, form)));
    if (held) {
      const wiring = new Wiring(code, held);
      wiring.fromHeldUses();
      return [{ ...planOf(wiring, held), variant: held.shape }];
    }
    return planShapes(dependency, (form) => {
      requireType(code, form);
      const wiring = new Wiring(code, form);
      const { host } = wiring.fromUses();
      const risk = form.eager ? eagerRisk(code, form.source, host) : undefined;
      return { risk, plan: () => ({ ...planOf(wiring, form), variant: form.shape }) };
    });
  },
};

function isPassedIn(seam: ExistingSeam | undefined): boolean {
  return !!seam && seam.technique !== 'property' && seam.technique !== 'static-seam';
}

function planOf(wiring: Wiring, form: Form): Plan {
  return {
    title: titleFor(form.label),
    caveats: wiring.caveats(),
    notes: wiring.notes(),
    edit: (draft) => wiring.write(draft),
  };
}
