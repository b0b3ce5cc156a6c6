import { ANGULAR_TOKENS } from '../carriers/angular';
import type { Subject } from '../subject';

export const ANGULAR: Subject = {
  name: 'Angular',
  calls: { keepsService: ['configureTestingModule', 'overrideProvider'] },
  tokens: ANGULAR_TOKENS,
  framework: {
    decoratorScope: '@angular',
    constructingDecorators: ['Injectable', 'Component', 'Directive', 'Pipe', 'NgModule'],
  },
};
