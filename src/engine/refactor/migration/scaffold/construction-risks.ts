import ts from 'typescript';
import type { Finding } from '../../../model/findings';
import type { Range } from '../../../model/location';
import type { Code } from '../../code/code';
import { membersRunBy } from '../../hazards/construction';
import { isStatic, type ClassNode } from '../../../syntax/classes';
import { isClosure, labelOf } from '../../../syntax/functions';
import { nameOf } from '../../../syntax/nodes';

/** The generated test builds the object, so whatever that does besides storing fakes really happens. */
export function constructionRisks(code: Code, cls: ClassNode, chain: readonly ClassNode[]): string[] {
  const members = chain.flatMap((each) => each.members.filter((member) => !isStatic(member)));
  const starts = members.flatMap((member): ts.Node[] => {
    if (ts.isConstructorDeclaration(member)) return member.body ? [member.body] : [];
    const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
    return value && !isClosure(value) ? [value] : [];
  });
  const { names } = membersRunBy(code, cls, starts);
  const parts = [...starts, ...members.filter((member) => names.has(nameOf(member) ?? ''))];
  const reached = firstGlobalFrom(code, parts);
  if (!reached) return [];
  return [
    `Building ${labelOf(cls)} reaches ${reached.global} in ${reached.consumer}, and the test would use the real one. Inject it first.`,
  ];
}

function firstGlobalFrom({ analysis }: Code, parts: readonly ts.Node[]): Finding | undefined {
  const queue: (Range & { file: string })[] = parts.map((part) => ({
    file: part.getSourceFile().fileName,
    start: part.pos,
    end: part.end,
  }));
  const seen = new Set<string>();
  for (const { file, start, end } of queue) {
    const isInside = (span: Range): boolean => start <= span.start && span.start < end;
    const finding = analysis.findingsIn(file).find((each) => isInside(each) && !isHarmless(each));
    if (finding) return finding;
    for (const { kind, to, at } of analysis.linksIn(file)) {
      const callee = kind !== 'injected' && isInside(at) && !seen.has(to) ? analysis.consumer(to) : undefined;
      if (callee && seen.add(to)) queue.push({ ...callee.body, file: callee.name.file });
    }
  }
  return undefined;
}

/** A hard-wired class is judged by what it reaches in turn. */
function isHarmless({ kind, group }: Finding): boolean {
  return kind === 'hardwired-new' || group === 'clock' || group === 'randomness';
}
