import type { ReportingDescriptor } from 'sarif';
import { ADVICE_TABLE, KIND_TABLE } from '../../engine/model/kinds';

const INJECT =
  'Pass the dependency in, so that a test can replace it. `unglobal actions <file>:<line>:<column>` lists the ways to do that, and `unglobal apply` carries one out.';

/** One for each kind of finding and of advice. GitHub requires all three texts. */
export function sarifRules(): ReportingDescriptor[] {
  return Object.entries({ ...KIND_TABLE, ...ADVICE_TABLE }).map(([id, { title, description }]) => {
    const silence = `To accept it, write \`// unglobal-ignore-next-line ${id}\` above the line.`;
    const help = [description, ...(id in KIND_TABLE ? [INJECT] : []), silence].join('\n\n');
    return {
      id,
      shortDescription: { text: title },
      fullDescription: { text: description },
      help: { text: help.replaceAll('`', '"'), markdown: help },
      properties: { tags: ['maintainability', 'testability'] },
    };
  });
}
