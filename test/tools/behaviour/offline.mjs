import net from 'node:net';

// Some of the tests name hosts on the internet. A result must not depend on them, and no request should leave.
net.Socket.prototype.connect = function () {
  process.nextTick(() => this.destroy(new Error('The behaviour check runs without a network.')));
  return this;
};
