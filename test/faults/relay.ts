import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** Stands between Lotshare and the test's database or Redis, and fails as a network does. */
export async function startRelay(url: string) {
  let target = new URL(url);
  const sockets = new Set<Socket>();
  let state: 'open' | 'resetting' | 'frozen' = 'open';
  let turnedAway = 0;

  const track = (socket: Socket) => {
    sockets.add(socket);
    return socket.on('error', () => undefined).once('close', () => sockets.delete(socket));
  };
  const dropAll = () => sockets.forEach((socket) => socket.destroy());
  const server = createServer({ allowHalfOpen: true, noDelay: true }, (client) => {
    track(client);
    if (state === 'open') {
      const upstream = track(connect({ port: Number(target.port), host: target.hostname, noDelay: true }));
      client.pipe(upstream).pipe(client);
      client.once('close', () => upstream.destroy());
    } else if (state === 'resetting') {
      turnedAway++;
      client.resetAndDestroy();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: Object.assign(new URL(url), { port: String((server.address() as AddressInfo).port) }).href,
    turnedAway: () => turnedAway,
    reset() {
      state = 'resetting';
      dropAll();
    },
    /** Only new connections go there. */
    redirect(elsewhere: string) {
      target = new URL(elsewhere);
    },
    restore() {
      state = 'open';
    },
    /** Connections stay open, and nothing passes. */
    freeze() {
      state = 'frozen';
      for (const socket of sockets) socket.unpipe();
    },
    close() {
      server.close();
      dropAll();
    },
  };
}
