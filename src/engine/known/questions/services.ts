import { HARMS, type Harm } from '../../model/findings';
import { SUBJECTS } from '../subjects';
import { anyOf, type Names } from './name-lists';

/** A name covers its package's subpaths, and `*#name` is that export of any module. */
export interface ServiceFacts {
  /** Packages whose clients and awaited functions do this harm. */
  readonly packages?: Names;
  /** Classes and factories that make a client, a model or a store. */
  readonly clients?: Names;
  /** Functions and objects that any code can use at once. Their members count too, except classes and constants. */
  readonly apis?: Names;
  /** Functions and classes that count only where they are given no argument, as `moment()` is. */
  readonly withoutArguments?: Names;
  /** Methods that count on any object that one of `packages` has made. */
  readonly methods?: Names;
  /** Functions and tables that hand out a model or a connection from the library's own registry. */
  readonly lookups?: Names;
  /** Base classes whose subclasses query a table through their static methods. */
  readonly modelBases?: Names;
  /** Decorators that make a class the row of a table. */
  readonly rowDecorators?: Names;
  /** Functions that return their own module. */
  readonly returnModule?: Names;
}

export interface Service {
  readonly harm: Harm;
  /** The package, or the global object that stands for one. */
  readonly library: string;
}

/** A service, with the start of the name that its entry covers. */
export interface ServiceApi extends Service {
  readonly name: string;
}

const ENTRIES = SUBJECTS.flatMap(({ services }) =>
  HARMS.flatMap((harm) => (services?.[harm] ? { harm, facts: services[harm] } : [])),
);
const CLASS_OR_CONSTANT = /[#.][A-Z]\w*$/;

/** `pg` for `pg/lib#Pool`, and `Deno` for `Deno.readFile`. */
export function libraryOf(name: string): string {
  return name.includes('#') ? (/^(@[^/]*\/)?[^/#]*/.exec(name)?.[0] ?? name) : name.replace(/\..*/, '');
}

/** The name as written, as its package's root exports it, and as any module does. */
function spellingsOf(name: string): string[] {
  const [module = '', exported] = name.split('#');
  if (exported === undefined) return [name];
  const library = libraryOf(name);
  const isFunctionModule = !exported && module !== library;
  const fromRoot = isFunctionModule ? [`${library}#${module.slice(module.lastIndexOf('/') + 1)}`] : [];
  return [name, `${library}#${exported}`, ...fromRoot, `any#${exported}`];
}

function finderOf(fact: keyof ServiceFacts): (name: string) => Service | undefined {
  const entries = ENTRIES.filter(({ facts }) => facts[fact]).map((entry) => ({
    ...entry,
    pattern: new RegExp(`^${anyOf(entry.facts[fact] ?? []).replaceAll('\\w+', '[\\w-]+')}$`),
  }));
  const anyEntry = new RegExp(entries.map(({ pattern }) => pattern.source).join('|'));
  return (name) => {
    const spelling = spellingsOf(name).find((it) => anyEntry.test(it));
    const entry = spelling === undefined ? undefined : entries.find(({ pattern }) => pattern.test(spelling));
    if (!entry) return undefined;
    // A generated client is imported from a folder of the project.
    const generatedBy =
      entry.harm === 'database' && spelling?.startsWith('any#') ? entry.facts.packages?.[0] : undefined;
    return { harm: entry.harm, library: generatedBy ?? libraryOf(name) };
  };
}

export const serviceOfClient = finderOf('clients');
export const serviceOfLookup = finderOf('lookups');
export const serviceOfModelBase = finderOf('modelBases');
export const serviceOfRowDecorator = finderOf('rowDecorators');
export const serviceOfBareCall = finderOf('withoutArguments');
export const serviceReturnedBy = finderOf('returnModule');
const listedApi = finderOf('apis');
const listedPackage = finderOf('packages');
const listedMethod = finderOf('methods');

export function serviceOfPackage(name: string): Service | undefined {
  const library = libraryOf(name);
  const harm = listedPackage(library)?.harm;
  return harm && { harm, library };
}

/** `maker` is the export that has made the object on which the method is called. */
export function serviceOfMethod(maker: string, method: string): Service | undefined {
  const harm = listedMethod(method)?.harm;
  const service = harm && serviceOfPackage(maker);
  return service?.harm === harm ? service : undefined;
}

/** The listed function or object that the name is, or is a member of. */
export function serviceOfApi(name: string): ServiceApi | undefined {
  for (let start = name; start; start = ownerOf(start)) {
    const service = listedApi(start);
    if (service) return { ...service, name: start };
    const owner = ownerOf(start);
    if (owner.endsWith('#') && CLASS_OR_CONSTANT.test(start)) return undefined;
  }
  return undefined;
}

function ownerOf(name: string): string {
  const module = name.indexOf('#') + 1;
  const dot = name.lastIndexOf('.');
  if (dot >= module) return name.slice(0, dot);
  return module < name.length ? name.slice(0, module) : '';
}
