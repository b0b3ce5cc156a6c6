/** How handlers and their files are commonly named. */
export const HANDLER_NAMES = {
  vagueFunctions: ['default', 'exports', 'handle', 'handler'],
  vagueFiles: ['api', 'app', 'handler', 'handlers', 'index', 'pages', 'route', 'routes', 'server', 'src'],
  kinds: ['Controller', 'Guard', 'Handler', 'Job', 'Listener', 'Middleware'],
};
