import type { Subject } from '../subject';

export const ANGULAR: Subject = {
  name: 'Angular',
  calls: { keepsService: ['configureTestingModule', 'overrideProvider'] },
  framework: {
    decoratorScope: '@angular',
    constructingDecorators: ['Injectable', 'Component', 'Directive', 'Pipe', 'NgModule'],
  },
};
