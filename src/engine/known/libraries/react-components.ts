import type { Subject } from '../subject';

export const REACT_COMPONENTS: Subject = {
  name: 'React components',
  values: {
    wrapFunction: ['react#memo', 'react#forwardRef'],
    inputFields: ['props'],
  },
};
