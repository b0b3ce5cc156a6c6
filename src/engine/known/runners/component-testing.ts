import type { MountingFacts, MountParts } from '../questions/components';

const VUE_MEMBERS = [
  ...['$attrs', '$data', '$el', '$emit', '$event', '$forceUpdate', '$nextTick', '$options', '$parent', '$props'],
  ...['$refs', '$root', '$slots', '$watch'],
];

/** A fake that fits anywhere. It stands above the mocks, whose factories run before any import has loaded. */
export const STAND_IN = `const { calls, standIn } = vi.hoisted(() => {
  const calls⟦: unknown[][]⟧ = [];
  const shown = (value⟦: any⟧) => (value?.standsFor ?? (typeof value === 'function' ? 'a function' : value));
  /** Has every member, records every call, and can be awaited, listed or subscribed to. */
  const standIn = (name⟦: string⟧, isAwaited = false)⟦: any⟧ =>
    new Proxy(function () {}, {
      get(target, key) {
        if (key === 'standsFor') return name;
        if (key === Symbol.toPrimitive) return (hint⟦: string⟧) => (hint === 'string' ? name : 0);
        if (key === Symbol.iterator) return () => [].values();
        if (key === 'length') return 0;
        if (typeof key === 'symbol' || /^(prototype|constructor|asymmetricMatch|_.*)$/.test(key)) return Reflect.get(target, key);
        if (key === 'toJSON') return () => name;
        if (key === 'then') return isAwaited ? undefined : (next⟦: any⟧) => Promise.resolve(standIn(name, true)).then(next);
        if (key === 'subscribe') return (next⟦: any⟧) => (typeof next === 'function' && next(standIn(name)), () => {});
        return standIn(\`\${name}.\${key}\`);
      },
      apply: (_, __, args) => (calls.push([name, ...args.map(shown)]), standIn(\`\${name}()\`)),
      construct: (_, args) => (calls.push([\`new \${name}\`, ...args.map(shown)]), standIn(\`new \${name}()\`)),
    });
  return { calls, standIn };
});`;

export const COMPONENT_TEST = {
  runner: 'Vitest',
  names: ['describe', 'expect', 'it', 'onTestFinished', 'vi'],
  mock: (module: string, exports: readonly string[]): string =>
    `vi.mock(${module}, () => ({ ${exports.join(', ')} }));`,
  partialMock: (module: string, exports: readonly string[]): string =>
    `vi.mock(${module}, async (original) => ({ ...(await original⟦<object>⟧()), ${exports.join(', ')} }));`,
  case: (title: string, mounting: string, html: string): string => `describe(${title}, () => {
  it('renders and calls what it did', async () => {
    vi.useFakeTimers({ now: 0 });
    onTestFinished(() => void vi.useRealTimers());
    ${mounting}
    await vi.advanceTimersByTimeAsync(0);
    expect({ html: ${html}, calls }).toMatchSnapshot();
  });
});`,
} as const;

function vueOptions({ props, provided, members }: MountParts): string {
  const provide = provided.map(([key, value]) => `[${key}]: ${value}`);
  const global = [...option('provide', provide), ...option('mocks', members), 'renderStubDefaultSlot: true'];
  return `{ ${['shallow: true', ...option('props', props), ...option('global', global)].join(', ')} }`;
}

function option(name: string, entries: readonly string[]): string[] {
  return entries.length ? [`${name}: { ${entries.join(', ')} }`] : [];
}

export const VUE_MOUNTING: MountingFacts = {
  plugins: ['@vitejs/plugin-vue', '@nuxt/test-utils'],
  library: '@vue/test-utils',
  imports: ['mount'],
  mount: (parts) => `const view = mount(${parts.component}, ${vueOptions(parts)});`,
  html: 'view.html()',
  emptyChild: (name) => `{ name: ${name} }`,
  isSuppliedMember: (name) => /^\$\w/.test(name) && !VUE_MEMBERS.includes(name),
};

export const SVELTE_MOUNTING: MountingFacts = {
  plugins: ['@sveltejs/vite-plugin-svelte'],
  library: '@testing-library/svelte',
  imports: ['render'],
  mount({ component, props, provided }) {
    const context = `context: new Map([${provided.map((pair) => `[${pair.join(', ')}]`).join(', ')}])`;
    return `const view = render(${component}, { props: { ${props.join(', ')} }, ${context} });`;
  },
  html: 'view.container.innerHTML',
  emptyChild: () => '() => {}',
  emptyChildSince: 5,
  isSuppliedMember: () => false,
};
