import type { Subject } from '../subject';

export const EXPECT: Subject = {
  name: 'the expect and mocks of Jest and Vitest',
  calls: {
    startsAssertion: ['expect'],
    listsDeeply: [
      'toEqual',
      'toStrictEqual',
      'toContainEqual',
      'toMatchObject',
      'toMatchSnapshot',
      'toMatchInlineSnapshot',
      'toMatchFileSnapshot',
      'toHaveBeenCalledWith',
      'toHaveBeenLastCalledWith',
      'toHaveBeenNthCalledWith',
      'toHaveBeenCalledExactlyOnceWith',
      'toBeCalledWith',
      'toHaveReturnedWith',
      'toHaveLastReturnedWith',
      'toHaveNthReturnedWith',
    ],
    onlyInspects: ['expect', 'mocked', 'spyOn', 'toBeInstanceOf', 'toThrow', 'toThrowError'],
    replacesMember: ['spyOn', 'replaceProperty'],
  },
};
