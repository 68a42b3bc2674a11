import { once } from 'node:events';
import { createServer } from 'node:http';

const PAGE =
  '<!doctype html><html lang="en"><title>Blank</title><link rel="icon" href="data:,"><body>';

/** Serves an empty page on loopback, for tests that bring their own script. */
export async function serveBlank() {
  const server = createServer((_request, response) =>
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(PAGE),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => (server.closeAllConnections(), server.close()),
  };
}
