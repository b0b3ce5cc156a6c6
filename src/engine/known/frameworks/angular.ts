import type { Subject } from '../subject';

export const ANGULAR: Subject = {
  name: 'Angular',
  framework: {
    decoratorScope: '@angular',
    constructingDecorators: ['Injectable', 'Component', 'Directive', 'Pipe', 'NgModule'],
  },
};
