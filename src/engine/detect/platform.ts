import type { AmbientGroup } from '../model/findings';

/**
 * How a part of the platform is reached. Every member of an `object` or a `namespace` is ambient too. The members of
 * a `module` are functions, so a variable that holds one is only another name for it.
 */
type Form = 'function' | 'class' | 'value' | 'object' | 'namespace' | 'module';

export interface Api {
  readonly group: AmbientGroup;
  readonly form: Form;
  readonly label: string;
}

/** `package#export` names what a module exports, and `package#` the module itself. */
const TABLE: Readonly<Record<AmbientGroup, Partial<Record<Form, string>>>> = {
  environment: {
    object: 'process.env import.meta.env Deno.env Bun.env navigator',
    value: 'process.argv process.platform process.arch process.version process.versions process.execPath Deno.args',
    function: `process.cwd os#hostname os#homedir os#tmpdir os#platform os#arch os#cpus os#userInfo os#type os#release
      os#networkInterfaces os#totalmem os#freemem os#availableParallelism os#loadavg os#uptime`,
  },
  clock: {
    function: `Date.now performance.now process.hrtime process.hrtime.bigint process.uptime luxon#DateTime.now`,
    module: 'Temporal.Now',
  },
  randomness: {
    function: `Math.random crypto.randomUUID crypto.getRandomValues crypto#randomUUID crypto#randomBytes
      crypto#randomInt crypto#randomFill crypto#randomFillSync crypto#getRandomValues uuid#v1 uuid#v4 uuid#v7
      nanoid#nanoid`,
  },
  timers: {
    function: `setTimeout setInterval setImmediate clearTimeout clearInterval clearImmediate requestAnimationFrame
      cancelAnimationFrame requestIdleCallback cancelIdleCallback AbortSignal.timeout`,
    module: 'timers# timers/promises#',
  },
  network: {
    function: `fetch navigator.sendBeacon http#get http#request http#createServer https#get https#request
      https#createServer http2#connect net#connect net#createConnection net#createServer tls#connect dgram#createSocket
      node-fetch# cross-fetch# undici#fetch undici#request axios# axios#get axios#post axios#put axios#patch
      axios#delete axios#head axios#request got# got#get got#post got#put got#patch got#delete`,
    class: 'XMLHttpRequest WebSocket EventSource RTCPeerConnection BroadcastChannel',
    module: 'dns# dns#promises dns/promises#',
  },
  filesystem: { module: 'fs# fs#promises fs/promises# fs-extra# graceful-fs#' },
  process: {
    namespace: 'process',
    object: 'process.stdout process.stderr process.stdin',
    module: 'child_process#',
    function: 'readline#createInterface readline/promises#createInterface Deno.exit',
    class: 'Worker SharedWorker worker_threads#Worker',
  },
  storage: { object: 'localStorage sessionStorage indexedDB caches cookieStore', value: 'document.cookie' },
  dom: {
    object: 'document location history screen customElements visualViewport speechSynthesis',
    value: 'innerWidth innerHeight devicePixelRatio',
    function: 'alert confirm prompt matchMedia getComputedStyle getSelection addEventListener removeEventListener',
    class: 'Image Audio AudioContext Notification',
  },
  console: { object: 'console' },
};

const APIS: ReadonlyMap<string, Api> = new Map(
  Object.entries(TABLE).flatMap(([group, forms]) =>
    Object.entries(forms).flatMap(([form, names]) =>
      words(names).map((name) => [name, { group, form, label: labelOf(name) } as Api] as const),
    ),
  ),
);

/** Members of ambient objects that give the same answer everywhere. */
const INERT = /^(constants|nextTick|[A-Z]\w*)$/;

/** Too common as names of variables to mean the window's members, unless they are read from it. */
const WINDOW_MEMBERS: ReadonlySet<string> = new Set(
  words(`blur close closed crossOriginIsolated dispatchEvent event external focus frameElement frames isSecureContext
    length moveBy moveTo name navigation open opener orientation origin outerHeight outerWidth pageXOffset pageYOffset
    parent postMessage print resizeBy resizeTo screenLeft screenTop screenX screenY scroll scrollBy scrollTo scrollX
    scrollY status stop top chrome opera safari attachEvent detachEvent showOpenFilePicker showSaveFilePicker`),
);

/** Lower-case globals of the platform that are not ambient themselves. Capitalised ones are told by their case. */
const PLATFORM_NAMES: ReadonlySet<string> = new Set(
  words(`atob btoa createImageBitmap crypto decodeURI decodeURIComponent encodeURI encodeURIComponent escape eval gc
    global globalThis hasOwnProperty importScripts isFinite isNaN parseFloat parseInt performance queueMicrotask
    reportError require scheduler self structuredClone toString unescape window webkitURL
    Array Buffer Date Error JSON Map Math Number Object Promise Reflect Set String Symbol URL WeakMap`),
);

/** Exports of Node's modules that are the same objects as globals. */
const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['process#', 'process'],
  ['console#', 'console'],
  ['perf_hooks#performance', 'performance'],
  ['crypto#webcrypto', 'crypto'],
]);

export function words(text: string): string[] {
  return text.trim().split(/\s+/);
}

export function labelOf(name: string): string {
  return name.replace(/#$/, '').replace('#', '.');
}

export function moduleName(specifier: string): string {
  const name = `${specifier.replace(/^node:/, '')}#`;
  return SYNONYMS.get(name) ?? name;
}

export function nameOfMember(owner: string, member: string): string {
  if (owner.endsWith('#') || owner === 'process') {
    if (member === 'default') return owner;
  }
  const name = owner.endsWith('#') ? owner + member : `${owner}.${member}`;
  return SYNONYMS.get(name) ?? name;
}

export function apiNamed(name: string): Api | undefined {
  const listed = APIS.get(name);
  if (listed) return listed;
  const cut = Math.max(name.lastIndexOf('.'), name.lastIndexOf('#'));
  if (cut < 0) return undefined;
  const owner = name.slice(0, name[cut] === '#' ? cut + 1 : cut);
  if (owner === 'window') return { group: 'dom', form: 'value', label: 'window' };
  const api = APIS.get(owner);
  if (!api || !hasAmbientMembers(api)) return undefined;
  if (api.form !== 'object' && INERT.test(name.slice(cut + 1))) return undefined;
  return { ...api, form: api.form === 'module' ? 'function' : 'value' };
}

function hasAmbientMembers(api: Api): boolean {
  return api.form === 'object' || api.form === 'namespace' || api.form === 'module';
}

/** Whether a variable initialised with the API is another name for it, rather than a value read from it once. */
export function isFollowed(api: Api, atTopLevel: boolean): boolean {
  return api.form !== 'value' && (atTopLevel || api.form !== 'object');
}

export function isPlatformName(name: string): boolean {
  return PLATFORM_NAMES.has(name) || APIS.has(name);
}

export function isWindowMember(name: string): boolean {
  return WINDOW_MEMBERS.has(name) || /^(on[a-z]+|(webkit|moz|ms|o)[A-Z]\w+)$/.test(name);
}
