import type { Range } from '../../../model/location';
import type { Script } from '../../../syntax/components';

/** A piece of code in markup. */
export interface Embedded extends Range {
  /**
   * A `bound` expression is read and assigned. A `pattern` declares names for the pieces that have it in their scope.
   * A `tag` or `name` stands where the markup takes no other expression.
   */
  readonly role: 'value' | 'bound' | 'pattern' | 'tag' | 'name';
  /** What the scripts may call it, in the order in which the framework looks, unless it is spelled as it is. */
  readonly spellings?: readonly string[];
  /** The patterns and names that hide those of the scripts here. */
  readonly scope: readonly (Range | string)[];
}

export interface ScriptBlock extends Script {
  readonly language: string | undefined;
}

/** A component's file, as its framework's parser splits it. */
export interface Blocks {
  readonly scripts: readonly ScriptBlock[];
  readonly embedded: readonly Embedded[];
  /** Why some of the markup could not be read. */
  readonly gap?: string;
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu) ?? [];
}

/** Spaces in place of all but the line breaks, so that every offset and line stays. */
export function blank(text: string): string {
  return text.replace(/[^\r\n\u2028\u2029]/g, ' ');
}
