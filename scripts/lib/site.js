import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { answer } from '../../examples/weather/sample-service/service.js';
import { root } from './run.js';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};
const SAMPLE = '<meta name="weather-service" content="sample"';

/** Serves the built examples and the sample weather service on loopback. */
export async function serveSite({ port = 0, weather = 'sample' } = {}) {
  const server = createServer(async (request, response) => {
    const send = (status, type, body, headers) =>
      response
        .writeHead(status, { 'content-type': `${type}; charset=utf-8`, ...headers })
        .end(body);
    try {
      // Parsing removes `..`, and the path is never decoded, so it cannot leave the folder.
      const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
      if (pathname.startsWith('/v1/')) {
        const { status, body } = answer(pathname, searchParams);
        return send(status, 'application/json', JSON.stringify(body));
      }
      const file = join(root, 'examples/dist', pathname, extname(pathname) ? '' : 'index.html');
      const text = await readFile(file, 'utf8');
      if (extname(file) !== '.html') return send(200, TYPES[extname(file)] ?? 'text/plain', text);
      if (!/\/$|\.html$/.test(pathname))
        return send(302, 'text/plain', '', { location: `./${pathname.split('/').at(-1)}/` });
      send(200, 'text/html', text.replace(SAMPLE, SAMPLE.replace('sample', weather)));
    } catch {
      send(404, 'text/plain', 'There is no such page. The apps are listed at /.');
    }
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close: () => (server.closeAllConnections(), server.close()),
  };
}
