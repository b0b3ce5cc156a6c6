import type { Consumer } from '../consumers';
import type { Dependency } from '../dependencies';

export interface Setting {
  consumer: Consumer;
  dependency: Dependency;
}

/**
 * A part of the open world. Its texts have the placeholders of usages.ts, and these: `EXPORT` is the name that the
 * consumer is exported by, `PATH` its module, `HOLDER` the global's class, and `DRIVE` uses the module `loaded`.
 */
export interface Ingredient {
  /** Statements in main. */
  code?: string;
  /** A value that main hands to a function. The recipe says by which way, and whether the function can be read. */
  handOver?: { cargo: string; receiver: string };
  /** A further module, whose imports are added. */
  archive?: string;
  /** The text of a test file, whose imports are added. */
  test?: string;
  /** JavaScript that imports the consumer by a name which only the runtime resolves. */
  aliased?: string;
  /** What the rest of the program must be like. */
  needs?: ('client' | 'folder' | 'ownFiles' | 'commonJs' | 'readable')[];
  fits?: (setting: Setting) => boolean;
}

export const hasInstance = ({ consumer }: Setting) => consumer.owner === 'instance';
export const isConstructed = (setting: Setting) => hasInstance(setting) && !setting.consumer.make;
export const holderOf = ({ use }: Dependency) => /^\(?(Db|Services)\./.exec(use)?.[1];
