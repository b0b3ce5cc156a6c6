import ts from 'typescript';

/** A computed name is spelled as it is written, so that `[KEY]` is the same member in all of its file. */
export function memberName(name: ts.PropertyName): string | undefined {
  if (!ts.isComputedPropertyName(name)) return name.text;
  if (ts.isStringLiteralLike(name.expression)) return name.expression.text;
  return ts.isIdentifier(name.expression) ? `[${name.expression.text}]` : undefined;
}

/** What to call something that only its file names: a default export, or the module itself. */
export function nameOfFile(file: string): string {
  const [base = '', folder] = file.split('/').reverse();
  const name = base.replace(/\.[^.]+$/, '');
  return name === 'index' && folder ? folder : name;
}
