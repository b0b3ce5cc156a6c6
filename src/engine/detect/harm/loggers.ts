import { outermost, type Definition, type Routine } from '../../facts/facts';
import { isNamedAsLogger, isNamedAsLogLevel } from '../../known/questions/service-hints';
import { nameOfFile } from '../../syntax/names';
import { ambientUseAt } from '../solve/ambient';
import type { Evaluator } from '../solve/evaluator';
import { methodsOf } from '../solve/mutations';
import { stepsOf, type ChainStep } from '../solve/steps';
import { Tracing } from '../solve/trail';
import type { Clients } from './clients';
import type { LibraryUses } from './library-uses';

/** So many methods named after levels make a logger, whatever it is called. */
const LEVELS_OF_A_LOGGER = 3;

/** Recognises the workspace's wrappers of a logger or of the console. */
export class Loggers extends Tracing {
  constructor(
    private readonly values: Evaluator,
    private readonly clients: Clients,
    private readonly libraries: LibraryUses,
  ) {
    super(values.trail);
  }

  /** A class or object that is named like a logger, or whose methods are, in a file that writes to a log. */
  readonly isLogger = this.trail.memoize((definition: Definition): boolean => {
    const methods = [...methodsOf(definition.members), ...methodsOf(definition.statics)];
    const levels = methods.filter(({ name }) => isNamedAsLogLevel(name)).length;
    const isMostlyLevels = levels >= LEVELS_OF_A_LOGGER && levels * 2 >= methods.length;
    const isNamedSo = isNamedAsLogger(definition.name) && (levels > 0 || definition.base !== undefined);
    return (isMostlyLevels || isNamedSo) && this.writesLog(definition.unit.file);
  });

  /** A method of a logger, or a function such as `warn` in a logger's module. */
  readonly isLoggingCode = this.trail.memoize((inner: Routine): boolean => {
    const { receiver, name, unit, once } = outermost(inner);
    if (receiver.definition && this.isLogger(receiver.definition)) return true;
    const isLoggersPart = once || isNamedAsLogLevel(name) || isNamedAsLogger(name);
    return isLoggersPart && isNamedAsLogger(nameOfFile(unit.file)) && this.writesLog(unit.file);
  });

  private readonly writesLog = this.trail.memoize((file: string): boolean => {
    this.trail.note(file);
    const uses = this.values.modules.factsOf(file)?.uses ?? [];
    return uses.some((use) => stepsOf(use, this.values).some((step) => this.isLog(step)));
  });

  private isLog(step: ChainStep): boolean {
    const { type } = step.value;
    if (type.kind !== 'external' && type.kind !== 'library') return false;
    if (ambientUseAt(step)?.group === 'console') return true;
    const impact = this.clients.listed(type.name, step.use.unit.file) ?? this.libraries.at(step)?.impact;
    return impact?.harm === 'logging';
  }
}
