// @ts-check
import { once } from "node:events";
import { createServer } from "node:http";

export const LOOPBACK = "127.0.0.1";

/**
 * @typedef {{ status: number, type?: string, body?: Buffer | string, location?: string }} Reply
 * @typedef {{ origin: string, close: () => void }} Server
 */

/**
 * Serves `answer` on a free loopback port, to pages of any origin.
 * @param {(url: URL) => Reply | Promise<Reply>} answer
 * @returns {Promise<Server>}
 */
export async function listen(answer) {
  const server = createServer().listen(0, LOOPBACK);
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  const origin = `http://${LOOPBACK}:${port}`;

  server.on("request", async (request, response) => {
    const reply = await answer(new URL(origin + request.url));
    response.statusCode = reply.status;
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (reply.type) response.setHeader("Content-Type", reply.type);
    if (reply.location) response.setHeader("Location", reply.location);
    response.end(reply.body);
  });

  return {
    origin,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}

/** For a server that cannot take port 0 and say which it got. */
export async function freePort() {
  const server = await listen(() => ({ status: 404 }));
  server.close();
  return Number(new URL(server.origin).port);
}
