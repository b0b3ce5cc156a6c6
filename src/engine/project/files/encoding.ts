import { Buffer, isUtf8 } from 'node:buffer';

export interface Encoding {
  readonly name: 'utf-8' | 'utf-16le' | 'utf-16be';
  readonly byteOrderMark: boolean;
}

export interface Decoded {
  /** Without the byte-order mark. */
  readonly text: string;
  /** Absent when the text is a guess, and so could not be written back without loss. */
  readonly encoding?: Encoding;
}

const MARK = '\uFEFF';

export function decode(data: Uint8Array): Decoded {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const name = encodingOf(bytes);
  if (name === 'utf-8' && !isUtf8(bytes)) return { text: bytes.toString('latin1').replace(/^\xEF\xBB\xBF/, '') };
  const whole = name === 'utf-8' ? bytes : bytes.subarray(0, bytes.length & ~1);
  const marked = (name === 'utf-16be' ? Buffer.from(whole).swap16() : whole).toString(
    name === 'utf-8' ? 'utf8' : 'utf16le',
  );
  const byteOrderMark = marked.startsWith(MARK);
  const text = byteOrderMark ? marked.slice(1) : marked;
  return whole.length === bytes.length ? { text, encoding: { name, byteOrderMark } } : { text };
}

export function encode(text: string, { name, byteOrderMark }: Encoding): Uint8Array {
  const bytes = Buffer.from(byteOrderMark ? MARK + text : text, name === 'utf-8' ? 'utf8' : 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}

/** Code and JSON begin with an ASCII character, so a zero byte beside it gives unmarked UTF-16 away. */
function encodingOf([first, second]: Uint8Array): Encoding['name'] {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
