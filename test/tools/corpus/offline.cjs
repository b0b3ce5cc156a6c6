// Preloaded into a project's tests. An edit can defeat a mock, and the real request must then go nowhere.
// A process can still reach the servers that it started itself.
const net = require('node:net');
const { setImmediate } = require('node:timers');

const LOCAL_HOSTS = new Set(['localhost', '127.0.0.1', '::1', '::', '0.0.0.0']);
const servers = new Set();
const { listen } = net.Server.prototype;
const { connect } = net.Socket.prototype;

function destinationOf([first, second]) {
  // `net.connect` hands on its arguments as one array.
  if (Array.isArray(first)) return destinationOf(first);
  if (typeof first === 'object') return first;
  if (Number.isNaN(Number(first))) return { path: first };
  return { port: first, host: typeof second === 'string' ? second : undefined };
}

function isOwnServer({ path, port, host }) {
  const addresses = [...servers].map((server) => server.address());
  if (path) return addresses.includes(path);
  return LOCAL_HOSTS.has(host || 'localhost') && addresses.some((address) => address?.port === Number(port));
}

net.Server.prototype.listen = function (...args) {
  servers.add(this);
  this.once('close', () => servers.delete(this));
  return listen.apply(this, args);
};

net.Socket.prototype.connect = function (...args) {
  if (isOwnServer(destinationOf(args))) return connect.apply(this, args);
  // Writes then wait, as they do while a real connection is being refused.
  this.connecting = true;
  setImmediate(() => this.destroy(new Error('The tests run without a network.')));
  return this;
};
