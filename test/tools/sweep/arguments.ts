import { TECHNIQUES } from '../../../src/engine/model/actions';

export function wholeNumber(option: string, text: string | undefined, fallback: number) {
  if (!/^\d+$/.test(text ?? '0')) throw new Error(`--${option} takes a whole number, not "${text}".`);
  return Number(text ?? fallback);
}

export function techniquesIn(list: string | undefined) {
  const techniques = list?.split(',');
  const unknown = techniques?.find((name) => !(TECHNIQUES as readonly string[]).includes(name));
  if (unknown !== undefined) throw new Error(`Unknown technique "${unknown}". There are: ${TECHNIQUES.join(', ')}.`);
  return techniques;
}
