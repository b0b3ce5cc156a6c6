import { REACT_CONTEXT } from '../carriers/react';
import type { ComponentFacts } from '../questions/frameworks';
import type { Subject } from '../subject';

export const REACT_COMPONENTS: ComponentFacts = {
  name: 'React',
  wrappers: { memo: 0, forwardRef: 1, observer: 0 },
  types: ['FC', 'VFC', 'FunctionComponent'],
  elementFactories: ['createElement', 'React.createElement'],
  reservedProps: ['key', 'ref', 'children'],
};

export const REACT: Subject = {
  name: 'React',
  values: { wrapFunction: ['react#memo', 'react#forwardRef'], inputFields: ['props'] },
  calls: {
    returnsArgument: ['memo', 'forwardRef', 'observer'],
    returnsResult: ['useMemo'],
    collectsArguments: ['useRef', 'useState'],
    collectsResults: ['useState'],
    containerType: [
      'Ref',
      'RefObject',
      'MutableRefObject',
      'ForwardedRef',
      'LegacyRef',
      'RefCallback',
      'RefAttributes',
    ],
  },
  hooks: {
    module: 'react',
    word: 'hook',
    moment: 'during a render',
    rendersFunctions: true,
    hosts: ['renderHook'],
    since: 17,
    context: REACT_CONTEXT,
  },
  framework: {
    baseClasses: [
      {
        names: ['Component', 'PureComponent'],
        constructedBy: 'React',
        keepsInstances: true,
        callsNoOverride: true,
        members: ['props', 'state', 'context', 'refs'],
      },
    ],
    remoteCallDirectives: ['use server'],
  },
};
