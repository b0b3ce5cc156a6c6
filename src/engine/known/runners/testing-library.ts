import type { RenderingFacts } from '../questions/test-writing';

export const REACT_TESTING: RenderingFacts = {
  library: '@testing-library/react',
  rendersHooksSince: 13,
  framework: 'react',
  shownTypes: ['ReactNode', 'ReactElement', 'ReactPortal', 'Element'],
  elementMaker: 'createElement',
  types: { props: 'ComponentProps', context: 'ContextType', children: 'ReactNode' },
  classes: { bases: ['Component', 'PureComponent'], method: 'render', props: 'props' },
  context: { maker: 'createContext', readers: ['useContext', 'use'] },
  holders: new Map([
    ['useState', '0'],
    ['useRef', 'current'],
  ]),
  memoizers: { ofResult: 'useMemo', ofFunction: 'useCallback' },
};
