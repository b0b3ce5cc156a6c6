import type { Offer } from '../../../../src/engine/model/actions';
import { examine, Tally } from './examine';
import { PLAIN, type Recipe } from './recipes';
import type { Fault } from './verdict';
import { reconcile } from './world/world';

/** The faults of one technique that need the same ingredients, with the smallest program that was found to show it. */
export interface Group {
  kind: string;
  ingredients: string[];
  recipe: Recipe;
  fault: Fault;
  count: number;
}

const kindOf = ({ technique, headline }: Fault) =>
  technique === 'engine' ? headline : headline.replace(/^\S+/, technique);

/** What sets a recipe apart from the plain one, as explore.ts takes it on its command line. */
function ingredientsOf(recipe: Recipe) {
  return Object.entries(recipe).flatMap(([name, value]) =>
    value === PLAIN[name] ? [] : [value].flat().map((each) => `${name}=${each}`),
  );
}

/** Takes away one ingredient after another for as long as the fault stays. */
function shrink(start: Recipe, first: Fault) {
  let [recipe, fault] = [start, first];
  const attempt = (change: Partial<Recipe>) => {
    const simpler = { ...recipe, ...change };
    if (JSON.stringify(simpler) === JSON.stringify(recipe)) return true;
    const wanted = (offer: Offer) =>
      offer.technique === first.technique || (simpler.also !== 'nowhere' && offer.safety === 'safe');
    const again = examine(simpler, new Tally(), wanted).find((each) => kindOf(each) === kindOf(first));
    if (again) [recipe, fault] = [simpler, again];
    return !!again;
  };
  const halve = (names: string[]) => {
    if (attempt(Object.fromEntries(names.map((name) => [name, PLAIN[name]]))) || names.length === 1) return;
    halve(names.slice(0, names.length >> 1));
    halve(names.slice(names.length >> 1));
  };
  const decisive = ['world', 'host', 'consumer', 'dependency'];
  attempt({ also: 'nowhere' });
  halve(Object.keys(PLAIN).filter((name) => !decisive.includes(name) && String(recipe[name]) !== String(PLAIN[name])));
  for (const list of ['world', 'usages'] as const) {
    for (const name of recipe[list]) attempt({ [list]: recipe[list].filter((each) => each !== name) });
  }
  attempt({ host: 'none' });
  if (!attempt({ consumer: 'method' })) attempt({ consumer: 'function' });
  if (!attempt({ dependency: 'lazy' })) attempt({ dependency: 'clock' });
  return { recipe, fault };
}

export class Groups {
  readonly all: Group[] = [];

  /** Counts the fault in a group whose ingredients it has, or shrinks it. Returns the group if it is new. */
  add(wanted: Recipe, fault: Fault, shrinks: boolean): Group | undefined {
    const kind = kindOf(fault);
    const groupOf = (recipe: Recipe) => {
      const present = ingredientsOf(recipe);
      return this.all.find((group) => group.kind === kind && group.ingredients.every((each) => present.includes(each)));
    };
    const recipe = reconcile(wanted);
    const small = groupOf(recipe) || !shrinks ? { recipe, fault } : shrink(recipe, fault);
    const known = groupOf(small.recipe);
    if (known) return void known.count++;
    const group = { kind, ingredients: ingredientsOf(small.recipe), ...small, count: 1 };
    this.all.push(group);
    return group;
  }
}
