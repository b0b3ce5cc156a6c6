/** Hooks that keep a callback until a value in their dependency array changes, each with the place of that callback. */
export const REACT_HOOKS_WITH_DEPENDENCIES: Readonly<Record<string, number>> = {
  useEffect: 0,
  useLayoutEffect: 0,
  useInsertionEffect: 0,
  useMemo: 0,
  useCallback: 0,
  useImperativeHandle: 1,
};
